# shellcheck shell=bash
# Bash completion for cloneline. Subcommands, options and their values are read from --help each
# time, so nothing here names one.

# Adds to COMPREPLY those words of $1 that start with $2.
_cloneline_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Offers the files that start with $1, and with "stored" as $2 the prefixes of results instead.
_cloneline_files() {
    local path
    compopt -o filenames 2>/dev/null
    while IFS= read -r path; do
        if [[ ${2-} != stored || -d $path || $path == *.layout.tsv ]]; then
            COMPREPLY+=("${path%"${2:+.layout.tsv}"}")
        fi
    done < <(compgen -f -- "$1")
}

# Prints "ARGUMENT help" for the option $2 of the help $1, and nothing for a flag.
_cloneline_argument() {
    local line form='^ +((-[[:alnum:]]), )?(-[-[:alnum:]]+) ([A-Z]+) +(.*)'
    while IFS= read -r line; do
        if [[ $line =~ $form && -n $2 && ($2 == "${BASH_REMATCH[2]}" || $2 == "${BASH_REMATCH[3]}") ]]; then
            echo "${BASH_REMATCH[4]} ${BASH_REMATCH[5]}"
        fi
    done <<<"$1"
}

# Completes $2 as the value of an option. A choice has a help such as "a (default), b or c".
_cloneline_value() {
    case $1 in
    FILE\ * | PREFIX\ *) _cloneline_files "$2" ;;
    [A-Z]\ *) ;;
    *) _cloneline_offer "$(sed -E 's/^[A-Z]+ (.*: )?//; s/ \([^)]*\)//g; s/ for .*//; s/,| or / /g' \
        <<<"$1")" "$2" ;;
    esac
}

# Succeeds if no operand stands before the cursor, given the subcommand's help.
_cloneline_at_first_operand() {
    local i
    for ((i = 2; i < COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} == -?* ]] || return 1
        if [[ ${COMP_WORDS[i + 1]} == = ]]; then
            ((i += 2))
        elif [[ $(_cloneline_argument "$1" "${COMP_WORDS[i]}") ]]; then
            ((i += 1))
        fi
    done
}

_cloneline() {
    local program=${1/#\~\//$HOME/} word=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} help argument
    COMPREPLY=()
    if ((COMP_CWORD == 1)) || [[ $COMP_CWORD == 2 && $previous == help ]]; then
        _cloneline_offer "$("$program" --help 2>/dev/null |
            sed -nE 's/^  ([a-z]+)  .*/\1/p')" "$word"
        [[ $word != -* ]] || _cloneline_offer "--help --version" "$word"
        return 0
    fi
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null) || return 0

    # Bash splits --name=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    argument=$(_cloneline_argument "$help" "$previous")
    if [[ $argument ]]; then
        _cloneline_value "$argument" "$word"
    elif [[ $word == -* ]]; then
        _cloneline_offer "$(sed -nE 's/^ +(-[[:alnum:]], )?(-[-[:alnum:]]+) .*/\2/p' <<<"$help")" "$word"
    elif [[ ${help%%$'\n'*} == *" PREFIX"* ]] && _cloneline_at_first_operand "$help"; then
        _cloneline_files "$word" stored
    else
        _cloneline_files "$word"
    fi
}

complete -F _cloneline cloneline
