# Bash completion for biocodec. Commands, options, kinds and encodings are taken from the program's own help.

_biocodec() {
  local current previous line=${COMP_LINE:0:COMP_POINT} words
  # Split by hand, as bash would break KIND:ENCODING at its colon.
  current=${line##* }
  read -ra words <<<"${line%"$current"}"
  previous=${words[-1]}
  local help kinds encodings choices
  help=$("${words[0]}" --help 2>/dev/null)
  kinds=$(sed -n 's/^KIND  *//p' <<<"$help" | tr -d ,)
  encodings=$(sed -n 's/^ENCODING  *//p' <<<"$help" | tr -d ,)

  case $previous in
    --from | --to)
      choices="$kinds $encodings"
      if [[ $current == *:* ]]; then
        choices=$encodings
        current=${current#*:}
      fi
      ;;
    --kind) choices=$kinds ;;
    --encoding) choices=$encodings ;;
    --wrap) choices="cbeff-xml cbeff-tlv" ;;
    --compression) choices="bzip2 lzw gzip deflate ppmd lzma zip smallest" ;;
    --technology) choices="unknown electromagnetic semiconductor acceleration-pen optical-pen" ;;
    --source-units) choices="mm m" ;;
    --y-axis) choices="up down" ;;
    *)
      if ((${#words[@]} == 1)); then
        choices="$(sed -nE '/^Subcommands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help") --help --version"
      elif [[ $current == -* ]]; then
        choices=$("${words[0]}" "${words[1]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*' | sort -u)
      else
        return 0 # File names, by -o default.
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}

complete -o default -F _biocodec biocodec
