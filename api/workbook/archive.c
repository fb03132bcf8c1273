/* The one file that calls minizip, whose memory does not grow with the archive. */
#include "api/workbook/archive.h"

#include <errno.h>
#include <glib.h>
#include <minizip/unzip.h>

enum {
    MINIZIP_BYTES = 128 << 10, /* its buffers and zlib's window */
    CHUNK_BYTES = 64 << 10,
    MOST_ENTRIES = 10000,
    LONGEST_NAME = 255,
    RECORD_BYTES = 46, /* before the name */
    FIELD_HEAD_BYTES = 4,
    ZIP64_FIELD = 1,
    ENCRYPTED_FLAG = 1,
    /* A sheet's XML is about four times its CSV, and packs to between a fifth and a fiftieth. */
    UNPACKED_PER_BODY_BYTE = 4,
    UNPACKED_PER_PACKED_BYTE = 100,
    ALWAYS_UNPACKED = 16 << 20,
};

typedef struct ArchiveEntry {
    const char *name;
    unz64_file_pos position;
    uint64_t size;
    bool encrypted;
} ArchiveEntry;

Report *archive_mark_faulty(Archive *archive) {
    Report *report = archive_failed(archive) ? NULL : archive->report;
    archive->faulty = true;
    return report;
}

/* Some of minizip's calls give one result for a bad file and for a lack of memory. */
static bool ran_out_of_memory(Archive *archive) {
    if (errno == ENOMEM && !arena_failed(archive->arena))
        archive->arena->memory->fault = MEMORY_REFUSED;
    return arena_failed(archive->arena);
}

static void *stream_open(void *archive, const void *name, int mode) {
    (void)name;
    (void)mode;
    return archive;
}

static uLong stream_read(void *context, void *stream, void *into, uLong size) {
    Archive *archive = context;
    (void)stream;
    size = MIN(size, archive->bytes.size - archive->offset);
    memcpy(into, archive->bytes.data + archive->offset, size);
    archive->offset += size;
    return size;
}

static ZPOS64_T stream_tell(void *context, void *stream) {
    (void)stream;
    return ((const Archive *)context)->offset;
}

static long stream_seek(void *context, void *stream, ZPOS64_T distance, int origin) {
    Archive *archive = context;
    (void)stream;
    size_t from = origin == ZLIB_FILEFUNC_SEEK_END   ? archive->bytes.size
                  : origin == ZLIB_FILEFUNC_SEEK_CUR ? archive->offset
                                                     : 0;
    if (distance > archive->bytes.size - from)
        return -1;
    archive->offset = from + distance;
    return 0;
}

/* To close the stream, or ask for its error. */
static int stream_succeed(void *context, void *stream) {
    (void)context;
    (void)stream;
    return 0;
}

/* Zip64 writes 0xFFFFFFFF for a size or an offset in the list of files, and the number in an extra
 * field (APPNOTE 4.5.3), which minizip 1.1 overlooks on 64-bit systems. In an archive that fits in
 * memory the number's low half is all of it, so that is put in its place, in a copy. */
static void restore_zip64_numbers(Archive *archive, size_t record, const unz_file_info64 *about) {
    static const size_t NUMBERS[] = {24, 20, 42}; /* in a record: unpacked, packed, offset */
    size_t at = record + RECORD_BYTES + about->size_filename;
    size_t end = at + about->size_file_extra;
    const uint8_t *bytes = (const uint8_t *)archive->bytes.data;
    if (end > archive->bytes.size)
        return;
    while (at + FIELD_HEAD_BYTES <= end && (bytes[at] != ZIP64_FIELD || bytes[at + 1] != 0))
        at += FIELD_HEAD_BYTES + bytes[at + 2] + ((size_t)bytes[at + 3] << CHAR_BIT);
    at += FIELD_HEAD_BYTES;
    for (size_t index = 0; index < G_N_ELEMENTS(NUMBERS) && at + sizeof(uint64_t) <= end; index++) {
        if (memcmp(bytes + record + NUMBERS[index], "\xFF\xFF\xFF\xFF", sizeof(uint32_t)) != 0)
            continue;
        if (!archive->copy &&
            !(archive->copy = arena_copy(archive->arena, bytes, archive->bytes.size, 1)))
            return;
        archive->bytes.data = archive->copy;
        if (memcmp(bytes + at + sizeof(uint32_t), "\0\0\0", sizeof(uint32_t)) == 0)
            memcpy(archive->copy + record + NUMBERS[index], bytes + at, sizeof(uint32_t));
        at += sizeof(uint64_t);
    }
}

static bool list_entry(Archive *archive, ArchiveEntry *entry) {
    char name[LONGEST_NAME + 1] = "";
    unz_file_info64 about;
    if (unzGetCurrentFileInfo64(archive->unzip, &about, name, LONGEST_NAME, NULL, 0, NULL, 0) !=
            UNZ_OK ||
        unzGetFilePos64(archive->unzip, &entry->position) != UNZ_OK)
        return false;
    restore_zip64_numbers(archive, entry->position.pos_in_zip_directory, &about);
    if (unzGetCurrentFileInfo64(archive->unzip, &about, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK)
        return false;
    g_strdelimit(name, "\\", '/'); /* as some programs on Windows write it */
    const char *relative = name + (*name == '/');
    entry->name = string_copy(archive->arena, relative);
    entry->size = about.uncompressed_size;
    entry->encrypted = about.flag & ENCRYPTED_FLAG;
    return entry->name != NULL;
}

static bool list_entries(Archive *archive) {
    unz_global_info64 about = {0};
    unzGetGlobalInfo64(archive->unzip, &about);
    if (about.number_entry > MOST_ENTRIES)
        return archive_refuse(archive, PROBLEM_TOO_LARGE,
                              "passes the limit of %d files in a workbook", MOST_ENTRIES);
    archive->entries = ARENA_NEW(archive->arena, ArchiveEntry, about.number_entry);
    for (size_t index = 0; archive->entries && index < about.number_entry; index++) {
        if ((index ? unzGoToNextFile : unzGoToFirstFile)(archive->unzip) != UNZ_OK ||
            !list_entry(archive, &archive->entries[index]))
            return archive_damaged(archive, "its list of files cannot be read");
        archive->entry_count++;
    }
    return archive->entries != NULL;
}

bool archive_open(Archive *archive, Bytes bytes, const char *title, size_t body_limit, Arena *arena,
                  Report *report) {
    *archive = (Archive){.bytes = bytes, .title = title, .arena = arena, .report = report};
    archive->limit =
        MIN(ALWAYS_UNPACKED + bytes.size * UNPACKED_PER_PACKED_BYTE,
            MIN(body_limit, SIZE_MAX / UNPACKED_PER_BODY_BYTE) * UNPACKED_PER_BODY_BYTE);
    archive->booked = memory_reserve(arena->memory, MINIZIP_BYTES);
    if (!archive->booked)
        return false;
    zlib_filefunc64_def stream = {.zopen64_file = stream_open,
                                  .zread_file = stream_read,
                                  .ztell64_file = stream_tell,
                                  .zseek64_file = stream_seek,
                                  .zclose_file = stream_succeed,
                                  .zerror_file = stream_succeed,
                                  .opaque = archive};
    errno = 0;
    archive->unzip = unzOpen2_64("", &stream);
    if (archive->unzip)
        return list_entries(archive);
    return !ran_out_of_memory(archive) &&
           archive_refuse(archive, PROBLEM_MALFORMED,
                          "begins like a workbook, but is cut short or was changed on the way; "
                          "send it as binary (curl --data-binary, not -d)");
}

void archive_close(Archive *archive) {
    if (archive->unzip)
        unzClose(archive->unzip);
    if (archive->booked)
        memory_release(archive->arena->memory, MINIZIP_BYTES);
}

static const ArchiveEntry *find_entry(const Archive *archive, const char *name) {
    for (size_t index = 0; index < archive->entry_count; index++)
        if (g_ascii_strcasecmp(archive->entries[index].name, name) == 0)
            return &archive->entries[index];
    return NULL;
}

bool archive_has(const Archive *archive, const char *name) {
    return find_entry(archive, name) != NULL;
}

/* minizip never unpacks more than an entry declares, so the limit is known before any work. */
static bool may_unpack(Archive *archive, const ArchiveEntry *entry) {
    if (entry->encrypted)
        return archive_refuse(archive, PROBLEM_UNSUPPORTED_MEDIA_TYPE,
                              "is protected by a password; save a copy without one");
    return entry->size <= archive->limit - archive->unpacked ||
           archive_refuse(archive, PROBLEM_TOO_LARGE,
                          "unpacks to more than the limit of %zu bytes; copy the table alone into "
                          "a new workbook, or save it as CSV",
                          archive->limit);
}

/* Returns minizip's error, or UNZ_OK. */
static int unpack(Archive *archive, char *chunk, ArchiveConsumer consume, void *context) {
    int size = 0;
    do {
        size = unzReadCurrentFile(archive->unzip, chunk, CHUNK_BYTES);
        archive->unpacked += (size_t)MAX(size, 0);
    } while (size > 0 && !arena_should_stop(archive->arena) &&
             consume(context, (Bytes){chunk, (size_t)size}));
    int checksum_error = unzCloseCurrentFile(archive->unzip);
    if (size == 0 && checksum_error == UNZ_OK)
        consume(context, (Bytes){"", 0});
    return size < 0 ? size : checksum_error;
}

bool archive_read(Archive *archive, const char *name, ArchiveConsumer consume, void *context) {
    const ArchiveEntry *entry = find_entry(archive, name);
    if (!entry)
        return archive_damaged(archive, "it lacks the file %.100s", name);
    if (!may_unpack(archive, entry))
        return false;
    Arena scratch = arena_open(archive->arena->memory);
    char *chunk = arena_alloc(&scratch, CHUNK_BYTES, 1);
    errno = 0;
    bool unpacked = chunk && unzGoToFilePos64(archive->unzip, &entry->position) == UNZ_OK &&
                    unzOpenCurrentFile(archive->unzip) == UNZ_OK &&
                    unpack(archive, chunk, consume, context) == UNZ_OK;
    if (!unpacked && !ran_out_of_memory(archive))
        archive_damaged(archive, "the file %.100s cannot be unpacked", name);
    arena_close(&scratch);
    return !archive_failed(archive);
}
