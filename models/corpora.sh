# What each language's models learn from, as paths in the corpora folder, under $models, or under $labels,
# where teacher/corpus.py has written the labelled text.
# Each function sets the arrays time, text, pos and names. A corpus that is listed twice counts twice.
# An array may also hold flags for `dateline train`.

# Labelled text in another language says only which names are firms and products.
all_labelled() { names=("$labels"/{en,es,it}.jsonl "$labels/$1-silver.jsonl"); }

en() {
  time=(time/en/{timebank,timebank,aquaint,wikiwars,tweets,pate}/train "$models/data/time-en.labelled")
  text=(text/en/{wikipedia-2018,wikipedia-2021,novels,oanc,technical,wikinews,fiction-scp}.txt.gz)
  text+=(text/en/{blog-carpentries,blog-cc,handbook-tts,meetings-ethereum}.txt.gz)
  pos=(pos/en/{ewt,gum-open}/train.conllu.gz)
  all_labelled en
  names+=(names/en/uner-ewt/train.conll@2 names/en/{gum-open,litbank,masc,redocred,crossner,wnut17}/train.conll)
  names+=(names/en/crossner/dev.conll)
}

es() {
  time=(time/es/{timebank,timebank}/train "$models/data/time-es.labelled")
  text=(text/es/{wikipedia,wikipedia-sentences,ntrex-news,parlamint,novels}.txt.gz)
  pos=(pos/es/ancora/train.conllu.gz)
  all_labelled es
  names+=(names/es/ancora/train.conll.gz)
}

# The Spanish time corpus teaches without its words.
it() {
  time=(time/it/{tempeval2,tempeval2}/train time/es/timebank/train "$models/data/time-it.labelled")
  text=(text/it/{wikinews,wikipedia-sentences,wikipedia-passages,wikipedia-cities,ntrex-news,novels}.txt.gz)
  pos=(pos/it/{markit,parlamint,twittiro}/train.conllu)
  all_labelled it
  names+=(--set={repeats=1,rate=0.003,dropout=0.25,forgetting=0.2,unit_dropout=0.2,caution=0.6})
}
