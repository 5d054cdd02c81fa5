# shellcheck shell=bash
# Completes commands and options from the program's own --help, so it is never out of date.
_ark_complete() {
    local command=("$1") word help
    help=$("$1" --help 2>/dev/null)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if _ark_subcommands "$help" | grep -qxF -- "$word"; then
            command+=("$word")
            help=$("${command[@]}" --help 2>/dev/null)
        fi
    done
    local words=
    if [[ $2 == -* ]]; then
        words=$(grep -oE '^  (-.,)?--[a-z0-9-]+' <<<"$help" | grep -oE -- '--.*')
    elif [[ $3 == --* ]] && grep -qE -- "^  $3[ :]*\{" <<<"$help"; then
        words=$(sed -nE "s/^  $3[ :]*\{([^}]*)\}.*/\1/p" <<<"$help" | tr , ' ')
    elif [[ $3 != -* ]]; then
        words=$(_ark_subcommands "$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}

_ark_subcommands() {
    sed -nE '/^Subcommands:/,/^$/s/^  ([a-z][a-z-]*).*/\1/p' <<<"$1"
}

complete -o default -F _ark_complete arkctl arkd arksim
