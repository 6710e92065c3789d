engine_sources += files('aim.c', 'files.c', 'findings.c', 'journal-read.c', 'journal.c', 'judge.c', 'plan.c', 'row.c', 'run.c', 'scatter.c',
  'search.c', 'study.c', 'target.c')
