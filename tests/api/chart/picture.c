#include "tests/api/chart/picture.h"

#include <check.h>

static Picture current;
static GStringChunk *strings;
static GPtrArray *enclosing; /* for each open element, the shape that it belongs to; or NULL */

static const char *attribute(const char **names, const char **values, const char *name) {
    for (size_t i = 0; names[i]; i++)
        if (strcmp(names[i], name) == 0)
            return g_string_chunk_insert_const(strings, values[i]);
    return NULL;
}

static double measure(const char **names, const char **values, const char *name) {
    const char *value = attribute(names, values, name);
    return value ? g_ascii_strtod(value, NULL) : 0;
}

static Shape *innermost(void) {
    return enclosing->len ? enclosing->pdata[enclosing->len - 1] : NULL;
}

static void on_open(GMarkupParseContext *context G_GNUC_UNUSED, const char *element,
                    const char **names, const char **values, void *data G_GNUC_UNUSED,
                    GError **error G_GNUC_UNUSED) {
    static const char *const allowed[] = {"svg",  "title", "defs", "pattern", "g",
                                          "path", "rect",  "text", "circle",  NULL};
    if (!g_strv_contains(allowed, element) || attribute(names, values, "style"))
        ck_abort_msg("<%s> would not pass a strict content security policy", element);
    if (strcmp(element, "svg") == 0) {
        current.left = measure(names, values, "data-left");
        current.right = measure(names, values, "data-right");
    }
    Shape *shape = innermost();
    const char *kind = attribute(names, values, "class");
    if (kind) {
        shape = g_new(Shape, 1);
        *shape = (Shape){.kind = kind, .title = g_string_new(""), .text = g_string_new("")};
        g_ptr_array_add(current.shapes, shape);
    }
    if (shape && (kind || (!shape->fill && strcmp(element, "rect") == 0))) {
        shape->x = measure(names, values, "x");
        shape->width = measure(names, values, "width");
        shape->fill = attribute(names, values, "fill");
    }
    g_ptr_array_add(enclosing, shape);
}

static void on_close(GMarkupParseContext *context G_GNUC_UNUSED, const char *element G_GNUC_UNUSED,
                     void *data G_GNUC_UNUSED, GError **error G_GNUC_UNUSED) {
    g_ptr_array_remove_index(enclosing, enclosing->len - 1);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize size,
                    void *data G_GNUC_UNUSED, GError **error G_GNUC_UNUSED) {
    Shape *shape = innermost();
    const char *element = g_markup_parse_context_get_element(context);
    if (shape && strcmp(element, "title") == 0)
        g_string_append_len(shape->title, text, (gssize)size);
    if (shape && strcmp(element, "text") == 0)
        g_string_append_len(shape->text, text, (gssize)size);
}

static void free_shape(void *pointer) {
    Shape *shape = pointer;
    g_string_free(shape->title, TRUE);
    g_string_free(shape->text, TRUE);
    g_free(shape);
}

static void parse(const char *svg) {
    /* GMarkup is more lenient about characters than XML is. */
    ck_assert(g_utf8_validate(svg, -1, NULL));
    for (const char *at = svg; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if ((letter < ' ' && letter != '\n') || letter == 0xFFFE || letter == 0xFFFF)
            ck_abort_msg("XML forbids U+%04X", letter);
    }
    static const GMarkupParser parser = {on_open, on_close, on_text, NULL, NULL};
    enclosing = g_ptr_array_new();
    GMarkupParseContext *context = g_markup_parse_context_new(&parser, 0, NULL, NULL);
    GError *error = NULL;
    if (!g_markup_parse_context_parse(context, svg, -1, &error) ||
        !g_markup_parse_context_end_parse(context, &error))
        ck_abort_msg("%s", error->message);
    g_markup_parse_context_free(context);
    g_ptr_array_unref(enclosing);
}

static size_t split_query(const char *query, Parameter *parameters) {
    size_t count = 0;
    char *rest = g_string_chunk_insert(strings, query);
    while (rest && *rest) {
        char *value = strsep(&rest, "&");
        const char *name = strsep(&value, "=");
        parameters[count++] = (Parameter){name, value};
    }
    return count;
}

const Picture *picture_of(Endpoint endpoint, const char *json, const char *query) {
    if (strings) {
        g_string_chunk_free(strings);
        g_ptr_array_unref(current.shapes);
    }
    strings = g_string_chunk_new(4096);
    current = (Picture){.shapes = g_ptr_array_new_with_free_func(free_shape)};

    Parameter parameters[8] = {{"format", "svg"}};
    ApiRequest request = {
        .endpoint = endpoint,
        .body = {g_strdelimit(g_string_chunk_insert(strings, json), "'", '"'), strlen(json)},
        .parameters = parameters,
        .parameter_count = 1 + split_query(query, parameters + 1),
        .limits = API_DEFAULT_LIMITS,
    };
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    ApiResponse response = api_handle(&request, &arena);
    current.status = response.status;
    current.body =
        g_string_chunk_insert_len(strings, response.body.data, (gssize)response.body.size);
    arena_close(&arena);
    if (current.status == 200)
        parse(current.body);
    return &current;
}

size_t picture_count(const Picture *picture, const char *kind) {
    size_t count = 0;
    for (guint i = 0; i < picture->shapes->len; i++)
        count += strcmp(((const Shape *)picture->shapes->pdata[i])->kind, kind) == 0;
    return count;
}

const Shape *picture_shape(const Picture *picture, const char *kind, size_t index) {
    for (guint i = 0; i < picture->shapes->len; i++) {
        const Shape *shape = picture->shapes->pdata[i];
        if (strcmp(shape->kind, kind) == 0 && index-- == 0)
            return shape;
    }
    ck_abort_msg("too few of %s in %.600s", kind, picture->body);
    abort();
}

const char *picture_texts(const Picture *picture, const char *kind) {
    ck_assert_msg(picture->status == 200, "%.600s", picture->body);
    GString *joined = g_string_new("");
    for (size_t i = 0; i < picture_count(picture, kind); i++)
        g_string_append_printf(joined, "%s%s", i ? "|" : "",
                               picture_shape(picture, kind, i)->text->str);
    const char *kept = g_string_chunk_insert(strings, joined->str);
    g_string_free(joined, TRUE);
    return kept;
}

double picture_share(const Picture *picture, double x) {
    return (x - picture->left) / (picture->right - picture->left);
}
