//! The inputs of a command: files and `-e` texts, in the order they were given.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};

#[derive(Debug, Clone)]
pub(crate) enum Source {
    File(PathBuf),
    Stdin,
    Text(String),
}

/// Written by hand because a derived struct would lose the order between files and texts.
#[derive(Debug, Clone)]
pub(crate) struct Sources(pub(crate) Vec<Source>);

impl Args for Sources {
    fn augment_args(command: Command) -> Command {
        let file = Arg::new("file")
            .value_name("FILE")
            .help("A file, or - for standard input")
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath);
        let text = Arg::new("text")
            .short('e')
            .value_name("TEXT")
            .help("The input itself, in place of a file")
            .action(ArgAction::Append)
            .allow_hyphen_values(true);
        command.arg(file).arg(text)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = matches.get_many::<PathBuf>("file").into_iter().flatten().map(|path| {
            if path.as_os_str() == "-" { Source::Stdin } else { Source::File(path.clone()) }
        });
        let texts = matches.get_many::<String>("text").into_iter().flatten().cloned();
        let mut sources: Vec<_> =
            places("file").zip(files).chain(places("text").zip(texts.map(Source::Text))).collect();
        sources.sort_by_key(|&(place, _)| place);
        Ok(Self(sources.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
