#include "server/http/assets.h"

#include <string.h>

static const struct {
    const char *extension, *media_type;
} MEDIA_TYPES[] = {
    {".html", "text/html; charset=utf-8"}, {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},   {".svg", "image/svg+xml"},
    {".json", "application/json"},         {".csv", "text/csv; charset=utf-8"},
    {".yaml", "application/yaml"},
};

const Asset *asset_find(const char *path) {
    for (const Asset *asset = ASSETS; asset->path; asset++)
        if (strcmp(asset->path, path) == 0)
            return asset;
    return NULL;
}

const char *asset_media_type(const Asset *asset) {
    const char *extension = strrchr(asset->path, '.');
    for (size_t i = 0; extension && i < sizeof MEDIA_TYPES / sizeof *MEDIA_TYPES; i++)
        if (strcmp(extension, MEDIA_TYPES[i].extension) == 0)
            return MEDIA_TYPES[i].media_type;
    return "text/plain; charset=utf-8";
}
