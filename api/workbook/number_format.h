/* A workbook keeps dates and times as numbers of days, which only a cell's format tells from other
 * numbers. This turns a number into the text that the reader of tables understands. */
#ifndef API_WORKBOOK_NUMBER_FORMAT_H
#define API_WORKBOOK_NUMBER_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

enum {
    FORMAT_WORD_SIZE = 16,
    NUMBER_TEXT_SIZE = 80,
};

/* All zeros is the format General. */
typedef struct {
    bool has_date, has_time;
    bool elapsed; /* [h]:mm, whose hours go past 24; with a date, a format that is either by its
                     language */
    bool percent;
    bool per_piece;                /* 0 "s/pc" */
    int least_digits;              /* 0000 */
    char prefix[FORMAT_WORD_SIZE]; /* "WO-"0000 */
    char unit[FORMAT_WORD_SIZE];   /* 0.0 "h" */
} NumberFormat;

/* From a code such as dd/mm/yyyy, or from the number of a format that needs no code. */
NumberFormat number_format_parse(const char *code);
NumberFormat number_format_built_in(size_t id);

/* How to write the numbers of one sheet. */
typedef struct {
    bool counts_from_1904;
    char decimal_mark;
    bool beside_decimal_commas; /* in text cells, which would make 1.125 look like a thousand */
} NumberStyle;

/* The whole value, however few decimals the format shows. `number` is finite. */
void number_format_write(const NumberFormat *format, double number, NumberStyle style,
                         char text[NUMBER_TEXT_SIZE]);

bool number_format_is_date(const NumberFormat *format, double number);

/* Whether the cell shows a time of day, but holds a day or more. */
bool number_format_hides_days(const NumberFormat *format, double number);

#endif
