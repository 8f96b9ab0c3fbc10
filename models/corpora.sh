# What each language's models learn from, as paths in the corpora folder or under $models.
# Each function sets the arrays time, text, pos and names. A corpus that is listed twice counts twice.
# An array may also hold flags for `dateline train`.

en() {
  time=(time/en/{timebank,timebank,aquaint,wikiwars,tweets,pate}/train "$models/data/time-en.labelled")
  text=(text/en/{wikipedia-2018,wikipedia-2021,novels,oanc,technical}.txt.gz)
  pos=(pos/en/{ewt,gum-open}/train.conllu.gz)
  names=(names/en/uner-ewt/train.conll@2 names/en/{gum-open,litbank,masc,redocred,crossner,wnut17}/train.conll)
  names+=(names/en/crossner/dev.conll "$models"/data/names-en.labelled{,})
}

es() {
  time=(time/es/{timebank,timebank}/train "$models/data/time-es.labelled")
  text=(text/es/{wikipedia-sentences,novels}.txt.gz)
  pos=(pos/es/ancora/train.conllu.gz)
  names=(names/es/ancora/train.conll.gz "$models/data/names-es.labelled")
  names+=(--set={c1=0.2,rate=0.1,dropout=0.25,max_iterations=16})
}

# The Spanish time corpus teaches without its words. Plain text among the names is labelled by capitals and word lists.
it() {
  time=(time/it/{tempeval2,tempeval2}/train time/es/timebank/train "$models/data/time-it.labelled")
  text=(text/it/{wikinews,wikipedia-sentences,novels}.txt.gz)
  pos=(pos/it/{markit,parlamint,twittiro}/train.conllu)
  names=(text/it/{wikinews,wikipedia-sentences}.txt.gz "$models"/data/names-it.labelled{,})
}
