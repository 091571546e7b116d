//! From the words of a command line to a command.
//!
//! The parser copies the common options to every command, which takes longer than a small problem
//! does. So it is first given only the commands that are named. Help and errors need them all.

use std::ffi::OsString;

use clap::{Args, CommandFactory, Error, FromArgMatches, Subcommand};

use super::{Cli, Command, Options};

/// What `words` ask for, and a grammar that has parsed them. They start with the program's name.
pub(crate) fn parse(words: &[OsString]) -> Result<(Cli, clap::Command), Error> {
    parse_by(narrowed(words), words).or_else(|_| parse_by(Cli::command(), words))
}

fn parse_by(mut grammar: clap::Command, words: &[OsString]) -> Result<(Cli, clap::Command), Error> {
    let mut matches = grammar.try_get_matches_from_mut(words)?;
    Ok((Cli::from_arg_matches_mut(&mut matches)?, grammar))
}

fn narrowed(words: &[OsString]) -> clap::Command {
    let bare = || clap::Command::new("binomia").args_override_self(true);
    let all = Command::augment_subcommands(bare());
    let named = all.get_subcommands().filter(|it| words.iter().any(|word| word == it.get_name()));
    Options::augment_args(bare()).subcommands(named.cloned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_narrowed_grammar_reads_what_the_whole_one_does() {
        let lines = [
            "decompose file --format json --format latex --limit 3 --limit 4",
            "--timeout 2 -q solve -e y=1 --threads 1",
            "--set a=1 lattice ghnf --rows file --set b=2",
            "show decompose",
            "member --poly solve -- terms",
            "batch -",
            "completions bash",
        ];
        for line in lines {
            let words = ["binomia"].into_iter().chain(line.split(' '));
            let words: Vec<OsString> = words.map(Into::into).collect();
            let [narrow, whole] = [narrowed(&words), Cli::command()]
                .map(|grammar| format!("{:?}", parse_by(grammar, &words).expect(line).0));
            assert_eq!(narrow, whole);
        }
    }
}
