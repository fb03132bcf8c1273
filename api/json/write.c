#include "api/json/write.h"

#include <glib.h>
#include <math.h>

#include "api/json/read.h"

char *put_integer(char *out, uint64_t number) {
    char *end = out + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > out; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

char *put_decimal(char *out, uint64_t whole, uint32_t millionths) {
    out = put_integer(out, whole);
    if (millionths)
        *out++ = '.';
    for (uint32_t place = 100000; millionths; place /= 10) {
        *out++ = (char)('0' + millionths / place);
        millionths %= place;
    }
    return out;
}

char *put_escaped(char *out, const char *text) {
    for (unsigned char c = 0; (c = (unsigned char)*text) != 0; text++) {
        if (c >= ' ' && c < 0x80) {
            if (c == '"' || c == '\\')
                *out++ = '\\';
            *out++ = (char)c;
        } else if (c < ' ') {
            out = PUT_LITERAL(out, "\\u00");
            *out++ = (char)('0' + c / 16);
            *out++ = "0123456789abcdef"[c % 16];
        } else if (g_utf8_get_char_validated(text, -1) > 0x10ffff) {
            out = PUT_LITERAL(out, "\\ufffd");
        } else {
            size_t size = (size_t)g_utf8_skip[c];
            out = (char *)memcpy(out, text, size) + size;
            text += size - 1;
        }
    }
    return out;
}

void json_write_string(Buffer *out, const char *text) {
    char *at = buffer_room(out, ESCAPED_BYTES * strlen(text) + 2);
    if (!at)
        return;
    *at++ = '"';
    at = put_escaped(at, text);
    *at++ = '"';
    buffer_end_at(out, at);
}

void json_add(Buffer *out, const char *key, const char *json) {
    if (out->size > 0 && !strchr("{[:", out->data[out->size - 1]))
        buffer_text(out, ",");
    if (key) {
        json_write_string(out, key);
        buffer_text(out, ":");
    }
    buffer_text(out, json);
}

void json_add_string(Buffer *out, const char *key, const char *text) {
    json_add(out, key, text ? "" : "null");
    if (text)
        json_write_string(out, text);
}

void json_add_strings(Buffer *out, const char *key, const char *const *texts, size_t count) {
    json_add(out, key, "[");
    for (size_t i = 0; i < count; i++)
        json_add_string(out, NULL, texts[i]);
    buffer_text(out, "]");
}

void json_add_flag(Buffer *out, const char *key, bool flag) {
    json_add(out, key, flag ? "true" : "false");
}

Phrase phrase_count(int64_t count) {
    Phrase phrase;
    *put_integer(phrase.text, (uint64_t)count) = '\0';
    return phrase;
}

Phrase phrase_ratio(double ratio) {
    uint64_t millionths = (uint64_t)(fmin(ratio, 1e12) * 1e6 + 0.5);
    Phrase phrase;
    *put_decimal(phrase.text, millionths / 1000000, (uint32_t)(millionths % 1000000)) = '\0';
    return phrase;
}

/* The short form, where it reads back the same. */
static void write_number(Buffer *out, double number) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", number), NULL) != number)
        g_ascii_formatd(text, sizeof text, "%.17g", number);
    buffer_text(out, isfinite(number) ? text : "null");
}

// NOLINTNEXTLINE(misc-no-recursion): the parser has bounded the depth.
void json_write_tree(Buffer *out, const cJSON *tree) {
    if (cJSON_IsString(tree)) {
        json_write_string(out, tree->valuestring);
    } else if (cJSON_IsNumber(tree)) {
        write_number(out, tree->valuedouble);
    } else if (cJSON_IsBool(tree)) {
        buffer_text(out, cJSON_IsTrue(tree) ? "true" : "false");
    } else if (cJSON_IsNull(tree)) {
        buffer_text(out, "null");
    } else {
        bool is_object = cJSON_IsObject(tree);
        buffer_text(out, is_object ? "{" : "[");
        FOR_EACH_ITEM (child, (&(Node){.json = tree})) {
            if (arena_should_stop(out->arena))
                return;
            json_add(out, is_object ? child.json->string : NULL, "");
            json_write_tree(out, child.json);
        }
        buffer_text(out, is_object ? "}" : "]");
    }
}
