/* The files of a ZIP archive that is in memory, unpacked as a stream and up to a limit. */
#ifndef API_WORKBOOK_ARCHIVE_H
#define API_WORKBOOK_ARCHIVE_H

#include "api/report.h"

typedef struct {
    Bytes bytes;
    char *copy;    /* the same bytes, once some had to be changed; or NULL */
    size_t offset; /* at which minizip reads */
    void *unzip;
    struct ArchiveEntry *entries;
    size_t entry_count;
    size_t limit, unpacked; /* bytes, of all the files together */
    const char *title;      /* for messages: "the body" */
    Arena *arena;
    Report *report;
    bool booked, faulty;
} Archive;

/* It may unpack to a few times `body_limit`. False after a fault; close it either way, and do not
 * move it before. */
bool archive_open(Archive *archive, Bytes bytes, const char *title, size_t body_limit, Arena *arena,
                  Report *report);
void archive_close(Archive *archive);

/* Letter case does not matter in a name. */
bool archive_has(const Archive *archive, const char *name);

/* Takes the next bytes of a file, and none at its end. False to stop reading. */
typedef bool (*ArchiveConsumer)(void *context, Bytes bytes);

/* False after a fault, whether its own or the consumer's. */
bool archive_read(Archive *archive, const char *name, ArchiveConsumer consume, void *context);

/* Returns the report that is to take the fault; NULL after the first, as the rest follow from it.
 */
Report *archive_mark_faulty(Archive *archive);

/* Both return false. The words of the first follow the title; those of the second say how the
 * workbook is damaged. */
#define archive_refuse(archive, code, ...)                                                         \
    report_fault(archive_mark_faulty(archive), code, (Place){0}, "%s %s", (archive)->title,        \
                 string_format((archive)->arena, __VA_ARGS__))
#define archive_damaged(archive, ...)                                                              \
    archive_refuse(archive, PROBLEM_MALFORMED,                                                     \
                   "is a damaged workbook: %s; open it in a spreadsheet and save it again",        \
                   string_format((archive)->arena, __VA_ARGS__))

static inline bool archive_failed(const Archive *archive) {
    return archive->faulty || arena_failed(archive->arena);
}

#endif
