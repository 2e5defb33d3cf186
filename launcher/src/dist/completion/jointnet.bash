# Completes jointnet's commands and options. Source this file in bash or zsh, with jointnet on the PATH.
# The bash of macOS cannot source a pipe.
eval "$(jointnet completion)"
