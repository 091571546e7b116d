//! `binomia batch`.

use serde_json::{Value, json};

use crate::support::{answer, json as answer_json};

fn replies(args: &[&str], requests: &str) -> Vec<Value> {
    let text = answer(&[&["batch"], args].concat(), requests);
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn replies_come_in_order_and_equal_those_of_single_runs() {
    let system = |k: usize| format!("y^{} = 1", 200 - k);
    let request =
        |k| json!({"id": [k], "args": ["decompose"], "input": system(k)}).to_string() + "\n";
    let replies = replies(&["--threads", "3"], &(0..60).map(request).collect::<String>());
    assert_eq!(replies.len(), 60);
    for (k, reply) in replies.iter().enumerate() {
        assert_eq!((&reply["id"], &reply["line"]), (&json!([k]), &json!(k + 1)));
        assert_eq!(reply["answer"]["count"], (200 - k).to_string());
    }
    assert_eq!(replies[7]["answer"], answer_json(&["decompose"], &system(7)));
}

#[test]
fn bad_and_slow_problems_do_not_stop_the_others() {
    let requests = r#"not JSON
{"id": 1, "input": "y = 1"}
{"args": ["decompose"], "input": "y = "}
{"args": ["unheard-of"], "input": "y = 1"}
{"args": ["batch"], "input": "{}"}

{"args": ["decompose", "-"]}
{"args": ["compare", "--solutions", "--timeout", "0.2", "-e", "y^1000000000000 = 1"], "input": "y[1] = y"}
{"args": ["period", "-e", "y[3] = -y"]}"#;
    let replies = replies(&["--threads", "1"], requests);
    let statuses: Vec<_> = replies.iter().map(|reply| reply["exit"].as_u64().unwrap()).collect();
    assert_eq!(statuses, [2, 2, 2, 2, 2, 2, 3, 0]);
    assert_eq!(replies[1]["id"], 1);
    assert_eq!(replies[6]["error"], "the timeout was reached");
    assert_eq!((&replies[7]["line"], &replies[7]["answer"]["period"]), (&json!(9), &json!("6")));
}

#[test]
fn an_input_may_be_json_and_an_answer_may_be_text() {
    let saved = answer_json(&["show"], "y[1] = 2*y");
    let request = json!({"args": ["show", "--format", "text"], "input": saved});
    assert_eq!(replies(&[], &request.to_string())[0]["answer"], answer(&["show"], "y[1] = 2*y"));
}

#[test]
fn an_empty_batch_has_no_replies() {
    assert!(replies(&[], "\u{feff}\r\n\n").is_empty());
}
