#!/usr/bin/env bash
# Rebuilds the shipped models: models/rebuild.sh CORPORA [LANGUAGE...]
# The same corpora give the same bytes. $DATELINE names a binary with the `train` feature.
set -euo pipefail
models=$(cd "$(dirname "$0")" && pwd)
corpora=$(cd "${1:?usage: models/rebuild.sh CORPORA [LANGUAGE...]}" && pwd)
shift
if [ -z "${DATELINE:-}" ]; then
  cargo build --release --features train --manifest-path "$models/../Cargo.toml"
  DATELINE=$models/../target/release/dateline
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
labels=$work
python3 "$models/teacher/corpus.py" "$corpora" "$labels"
cd "$corpora"

# Trains the models of $language from the corpora in the arrays time, text, pos and names.
build() {
  train() { "$DATELINE" train --language "$language" --recipe "$1" --out "$work/$2" "${@:3}"; }
  local lists=(lexicon "$models/data")
  train time time "${time[@]}"
  train lexicon plain "${lists[@]}" "${text[@]}"
  train pos pos --with "$work/plain" "${pos[@]}"
  # A rough name tagger reads all the text, and the lexicon keeps the type that it finds for each name.
  train distilled rough --with "$work/pos" "${names[@]}" --set max_iterations=1
  train lexicon lexicon --with "$work/time" --with "$work/rough" "${lists[@]}" "${text[@]}"
  train distilled names --with "$work/pos" --with "$work/lexicon" "${names[@]}"
  cp "$work/time" "$models/$language-time.dlm"
  cp "$work/names" "$models/$language-names.dlm"
}

source "$models/corpora.sh"
[ $# -gt 0 ] || set -- en es it
for language; do
  "$language"
  build
done
