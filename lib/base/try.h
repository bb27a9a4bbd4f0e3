/* Catches the failures of a piece of work, and frees what it leaves unfinished. */
#ifndef F4_BASE_TRY_H
#define F4_BASE_TRY_H

#include "base/memory.h"

/* `scope` is a block that is freed, with all that it owns, when the body returns or fails. A body
 * hands out results by giving them another owner as its last act. */
typedef void f4_body(f4_job *job, void *scope, void *data);

/* Runs the body and returns how it ended.  */
f4_status f4_try(f4_job *job, f4_body *body, void *data);

/* Like f4_try, but returns false only on the given failure and passes any other on. */
bool f4_attempt(f4_job *job, f4_status tolerated, f4_body *body, void *data);

#endif
