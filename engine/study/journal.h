/* The file in which a shard keeps its rows as they end. docs/studies.md gives the format. */
#pragma once

#include "study/study.h"

#define BL_JOURNAL_MARK "burnline-journal"

typedef struct BlJournal BlJournal;

/* Starts the file, or gives the study the rows that it holds. Refuses the journal of any other study. */
BlJournal *bl_journal_open(const char *path, BlStudy *study, BlError *error);
bool bl_journal_add(BlJournal *journal, const BlStudy *study, size_t row, BlError *error);
/* `journal` may be NULL. */
void bl_journal_close(BlJournal *journal);

/* Adds a journal's rows to `*study`, which is made from its heading if NULL. `*heading` receives that
 * line, or must match it if it is not NULL. Returns the length up to any torn last line, or 0 with the line
 * named. */
size_t bl_journal_parse(const char *text, size_t size, BlStudy **study, char **heading, BlError *error);
