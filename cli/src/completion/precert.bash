# Completion of precert and precert-check for bash. Where these offer nothing, bash offers files.
# shellcheck shell=bash disable=SC2207

_precert() {
  local command=${1/#\~\//$HOME/} IFS=$'\n'
  COMPREPLY=($("$command" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}

_precert_check() {
  COMPREPLY=()
  if [[ $2 == -* ]]; then
    COMPREPLY=($(compgen -W '--binary --board --help --language --min-format --source --target --version' -- "$2"))
  fi
}

complete -o default -F _precert precert
complete -o default -F _precert_check precert-check
