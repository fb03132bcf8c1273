/* zlib packs the files, and the three records around them (PKWARE's APPNOTE, 4.3) are written here:
 * the ZIP libraries allocate outside a request's account, and minizip's writer does not survive a
 * failed allocation. */
#include "api/output/xlsx/parts.h"

enum {
    LOCAL_HEADER = 0x04034B50,
    DIRECTORY_ENTRY = 0x02014B50,
    DIRECTORY_END = 0x06054B50,
    VERSION_WITH_DEFLATE = 20,
    FIRST_DOS_DATE = 1 << 5 | 1, /* 1 January 1980, for every file */
    LEVEL = 3,
    MEMORY_LEVEL = 8,
    CHUNK_BYTES = 64 << 10,
};

static void *allocate(void *arena, unsigned count, unsigned size) {
    return arena_alloc(arena, count, size);
}

static void leave_to_arena(void *arena, void *bytes) {
    (void)arena;
    (void)bytes;
}

void zip_begin(ZipWriter *zip, Buffer *out, Arena *scratch) {
    *zip = (ZipWriter){.text = {.arena = scratch},
                       .out = out,
                       .directory = {.arena = scratch},
                       .stream = {.zalloc = allocate, .zfree = leave_to_arena, .opaque = scratch}};
    deflateInit2(&zip->stream, LEVEL, Z_DEFLATED, -MAX_WBITS, MEMORY_LEVEL, Z_DEFAULT_STRATEGY);
}

/* Little-endian, as all of the format's numbers. */
static void put(Buffer *out, size_t value, size_t bytes) {
    for (size_t index = 0; index < bytes; index++)
        buffer_add(out, &(char){(char)(value >> 8 * index & 0xFF)}, 1);
}

/* What a file's header and its entry in the directory have in common. */
static void put_description(const ZipWriter *zip, Buffer *out) {
    put(out, VERSION_WITH_DEFLATE, 2);
    put(out, 0, 2); /* flags */
    put(out, Z_DEFLATED, 2);
    put(out, 0, 2); /* time */
    put(out, FIRST_DOS_DATE, 2);
    put(out, zip->checksum, 4);
    put(out, zip->stream.total_out, 4);
    put(out, zip->stream.total_in, 4);
    put(out, strlen(zip->name.text), 2);
    put(out, 0, 2); /* size of the extra fields */
}

static void put_local_header(const ZipWriter *zip) {
    put(zip->out, LOCAL_HEADER, 4);
    put_description(zip, zip->out);
    buffer_text(zip->out, zip->name.text);
}

static void pack(ZipWriter *zip, int flush) {
    z_stream *stream = &zip->stream;
    stream->next_in = (Bytef *)buffer_string(&zip->text);
    stream->avail_in = (uInt)zip->text.size;
    zip->text.size = 0;
    if (arena_should_stop(zip->text.arena))
        return;
    zip->checksum = crc32(zip->checksum, stream->next_in, stream->avail_in);
    do {
        stream->next_out = (Bytef *)buffer_room(zip->out, CHUNK_BYTES);
        stream->avail_out = CHUNK_BYTES;
        if (!stream->next_out)
            return;
        deflate(stream, flush);
        zip->out->size += CHUNK_BYTES - stream->avail_out;
    } while (stream->avail_out == 0);
    zip->too_large |= stream->total_in >= UINT32_MAX || zip->out->size >= UINT32_MAX;
}

void zip_flush(ZipWriter *zip) {
    if (zip->text.size >= CHUNK_BYTES)
        pack(zip, Z_NO_FLUSH);
}

static void end_file(ZipWriter *zip) {
    if (!*zip->name.text)
        return;
    pack(zip, Z_FINISH);
    size_t end = zip->out->size;
    zip->out->size = zip->header; /* written again, now that the sizes are known */
    put_local_header(zip);
    zip->out->size = end;

    Buffer *directory = &zip->directory;
    put(directory, DIRECTORY_ENTRY, 4);
    put(directory, VERSION_WITH_DEFLATE, 2);
    put_description(zip, directory);
    put(directory, 0, 2); /* size of the comment */
    put(directory, 0, 2); /* disk */
    put(directory, 0, 2); /* internal attributes */
    put(directory, 0, 4); /* external attributes */
    put(directory, zip->header, 4);
    buffer_text(directory, zip->name.text);
    zip->file_count++;
}

Buffer *zip_begin_file(ZipWriter *zip, const char *name) {
    end_file(zip);
    zip->name = phrase_format("%s", name);
    zip->header = zip->out->size;
    zip->checksum = 0;
    deflateReset(&zip->stream);
    put_local_header(zip);
    return &zip->text;
}

void zip_end(ZipWriter *zip) {
    end_file(zip);
    Buffer *out = zip->out;
    size_t start = out->size;
    buffer_add(out, zip->directory.data, zip->directory.size);
    put(out, DIRECTORY_END, 4);
    put(out, 0, 2);               /* this disk */
    put(out, 0, 2);               /* the directory's disk */
    put(out, zip->file_count, 2); /* on this disk */
    put(out, zip->file_count, 2);
    put(out, zip->directory.size, 4);
    put(out, start, 4);
    put(out, 0, 2); /* size of the comment */
}
