#!/usr/bin/env bash
# Makes the samples in this folder: make.sh DATELINE
# DATELINE is the first release, commit 176f257, built with the feature `train`. Never run it with a later one.
set -euo pipefail
dateline=$(realpath "${1:?usage: make.sh DATELINE}")
cd "$(dirname "$0")"
here=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp time.labelled names.labelled probe.txt "$work"
cd "$work"

# A name model carries its lexicon and part-of-speech tagger, so tiny ones keep it small.
mkdir -p lists/{people,places,organisations}
touch lists/people/{given-{us,mixed,kantrowitz}.txt,surnames-{us,uk,it}.txt,{given,surnames}-by-country.tsv}
touch lists/{places/{cities.tsv,regions.txt,countries.tsv},organisations/{companies,newspapers-agencies,universities}.txt}
echo Ada >lists/people/given-us.txt
echo Parisian >lists/demonyms-en.txt
for _ in {1..20}; do
  printf '%s\t%s\t_\t%s\n' 1 They PRON 2 painted VERB 3 Paris PROPN 4 at ADP 5 the DET 6 quay NOUN 7 . PUNCT
  echo
done >pos.conllu
for _ in {1..3}; do echo "So we said it, and they left Paris for Rome."; done >text.txt

train() { "$dateline" train --recipe "$1" --out "$here/$1.dlm" "${@:2}"; }
train lexicon lists text.txt
train pos --with "$here/lexicon.dlm" pos.conllu
for recipe in time tomn adafre mantime mutisex svm foil; do train "$recipe" --with "$here/pos.dlm" time.labelled; done
for recipe in names ugto ugto-untyped; do train "$recipe" --with "$here/pos.dlm" names.labelled; done

# What each model finds, away from the settings.
for recipe in time tomn adafre mantime mutisex svm foil names ugto ugto-untyped; do
  "$dateline" tag --format json --reference-date 2026-03-11 --model "$here/$recipe.dlm" probe.txt >"$here/$recipe.json"
done

# The server writes the list of not-names itself, as it does for a user.
cd "$here"
sed -i '/^not-names/d' dateline.toml
frame() { printf 'Content-Length: %d\r\n\r\n%s' "$((${#1} + 18))" "{\"jsonrpc\":\"2.0\",$1}" && sleep 1; }
uri=\"file://$here/draft.md\"
{
  frame '"id":1,"method":"initialize","params":{"capabilities":{}}'
  frame '"method":"textDocument/didOpen","params":{"textDocument":{"uri":'"$uri"',"languageId":"","version":1,"text":""}}'
  frame '"id":2,"method":"workspace/executeCommand","params":{"command":"dateline.amendSettings","arguments":['"$uri"',{"notAName":{"text":"Rome"}}]}'
  frame '"id":3,"method":"shutdown"'
} | "$dateline" lsp >/dev/null

# What the commands print under those settings. `check` exits with 1, since it finds something.
"$dateline" tag --format json draft.md >tag.json
"$dateline" timeline --format json draft.md >timeline.json
"$dateline" check --format json draft.md >check.json || [ $? = 1 ]

# Each command's flags, and the values that they take.
for command in lsp tag check timeline completions train eval stats inspect; do
  "$dateline" "$command" -h | sed -nE "s/^ +(-., )?(--[a-z-]+|<SHELL>)(.*possible values: ([^]]*))?.*/$command \2 \4/p"
done | sed 's/,//g; s/ $//' >flags.txt
