/* Preloaded into the daemon to make one chosen allocation fail. FAILING_MALLOC_COUNTER names a file
 * that holds an int; each allocation counts it down, and the one that reaches zero fails.
 * GLib's are spared, since it aborts by design. So is libmicrohttpd's list for poll(): it tries
 * that again, but an answer that was ready then waits for the next traffic on any connection. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

void *system_malloc(size_t size) __asm__("__libc_malloc");
void *system_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *system_realloc(void *block, size_t size) __asm__("__libc_realloc");

static atomic_int *countdown;

__attribute__((constructor)) static void map_counter(void) {
    const char *path = getenv("FAILING_MALLOC_COUNTER");
    int file = path ? open(path, O_RDWR) : -1;
    void *mapped = mmap(NULL, sizeof *countdown, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED)
        abort();
    countdown = mapped;
    close(file);
}

static bool is_in(const char *library, const void *caller) {
    Dl_info where;
    return dladdr(caller, &where) && strstr(where.dli_fname, library);
}

static bool should_fail(const void *caller) {
    if (!countdown || *countdown <= 0 || atomic_fetch_sub(countdown, 1) != 1 ||
        is_in("libglib", caller))
        return false;
    errno = ENOMEM;
    return true;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void *malloc(size_t size) {
    return should_fail(__builtin_return_address(0)) ? NULL : system_malloc(size);
}

void *calloc(size_t count, size_t size) {
    if (size == sizeof(struct pollfd) && is_in("libmicrohttpd", __builtin_return_address(0)))
        return system_calloc(count, size);
    return should_fail(__builtin_return_address(0)) ? NULL : system_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    return should_fail(__builtin_return_address(0)) ? NULL : system_realloc(block, size);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
