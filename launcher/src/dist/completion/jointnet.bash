# Completes jointnet's commands and options. Source this file in bash or zsh, with jointnet on the PATH.
# shellcheck source=/dev/null
source <(jointnet completion)
