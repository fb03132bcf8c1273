/* The files built into the binary: the page, the examples and the contract. */
#ifndef SERVER_HTTP_ASSETS_H
#define SERVER_HTTP_ASSETS_H

#include <stddef.h>

typedef struct {
    const char *path; /* as it is served */
    const unsigned char *bytes;
    size_t size;
} Asset;

/* Written by scripts/embed.sh. Ends with a NULL path. */
extern const Asset ASSETS[];

/* Or NULL. */
const Asset *asset_find(const char *path);

const char *asset_media_type(const Asset *asset);

#endif
