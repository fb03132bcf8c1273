#include "api/output/output.h"

typedef struct {
    const Clock *clock;
    const TableOptions *options;
    Buffer *out;
} Writer;

/* An apostrophe keeps a spreadsheet from running an id as a formula. Any separator is quoted, not
 * only this file's, since a spreadsheet may split at another. */
static void write_text(Buffer *out, const char *text) {
    char first = text[strspn(text, " ")];
    bool quoted = *text == ' ' || strpbrk(text, ",;\t\"\r\n");
    if (quoted)
        buffer_text(out, "\"");
    if (first && strchr("=+-@\t\r\n", first))
        buffer_text(out, "'");
    for (const char *quote = NULL; (quote = strchr(text, '"')); text = quote + 1) {
        buffer_add(out, text, (size_t)(quote + 1 - text));
        buffer_text(out, "\"");
    }
    buffer_text(out, text);
    if (quoted)
        buffer_text(out, "\"");
}

static void write_number(const Writer *writer, const PlanValue *value) {
    char *at = buffer_room(writer->out, NUMBER_BYTES);
    if (!at)
        return;
    char *end = value->kind == VALUE_COUNT ? put_integer(at, (uint64_t)value->number)
                                           : clock_put_number(writer->clock, value->number, at);
    for (; at < end; at++)
        if (*at == '.')
            *at = writer->options->decimal_mark;
    buffer_end_at(writer->out, end);
}

/* Spreadsheets and ERPs take wall-clock time; with a T or an offset, a date stays text. */
static void write_row(void *context, const PlanValue *values, size_t count) {
    const Writer *writer = context;
    Buffer *out = writer->out;
    for (const PlanValue *value = values; value < values + count; value++) {
        buffer_add(out, &writer->options->separator, value > values);
        if (value->kind == VALUE_TEXT) {
            write_text(out, value->text);
        } else if (value->kind == VALUE_INSTANT) {
            int64_t wall = clock_wall_time(writer->clock, value->number);
            buffer_text(out, phrase_wall_time("%Y-%m-%d %H:%M:%S", wall).text);
        } else if (value->kind != VALUE_EMPTY) {
            write_number(writer, value);
        }
    }
    buffer_text(out, "\r\n");
}

/* Excel reads UTF-8 only after a byte-order mark, which trips scripts; ASCII needs none. */
static void mark_unless_ascii(Buffer *out) {
    static const char MARK[] = "\xEF\xBB\xBF";
    if (g_str_is_ascii(buffer_string(out)) || !buffer_room(out, strlen(MARK)))
        return;
    memmove(out->data + strlen(MARK), out->data, out->size);
    memcpy(out->data, MARK, sizeof MARK - 1);
    out->size += strlen(MARK);
}

void csv_write_plan(const Plan *plan, const TableOptions *options, Buffer *out) {
    plan_table_write(plan,
                     &(Rows){write_row, &(Writer){plan->named->clock, options, out}, options});
    mark_unless_ascii(out);
}
