#include "base/pages.h"

#include <sys/mman.h>
#include <unistd.h>

/* A free range, described in its own first bytes. */
typedef struct f4_gap {
    struct f4_gap *next;
    char *end;
} gap;

/* Blocks fill whole small pages, so that any gap can be unmapped. */
static size_t rounded(size_t size)
{
    return f4_round_up(size, (size_t)sysconf(_SC_PAGESIZE));
}

static char *page_from(char *address)
{
    return address + -(uintptr_t)address % F4_HUGE_PAGE;
}

static size_t idle_in(gap *self)
{
    const char *first = page_from((char *)self);
    return first < self->end ? (size_t)(self->end - first) / F4_HUGE_PAGE * F4_HUGE_PAGE : 0;
}

static void link_gap(f4_pages *pages, gap **link, char *begin, char *end)
{
    if (begin == end)
        return;
    gap *self = (gap *)begin;
    *self = (gap){*link, end};
    *link = self;
    pages->spare += (size_t)(end - begin);
    pages->idle += idle_in(self);
}

/* Returns its end. */
static char *unlink_gap(f4_pages *pages, gap **link)
{
    gap *self = *link;
    pages->spare -= (size_t)(self->end - (char *)self);
    pages->idle -= idle_in(self);
    *link = self->next;
    return self->end;
}

/* Mappings usually go downwards, so the highest aligned place touches the one before. */
static char *map_pages(size_t size)
{
    char *mapping =
        mmap(NULL, size + F4_HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED)
        return NULL;
    char *first = page_from(mapping + 1);
    munmap(mapping, (size_t)(first - mapping));
    if (first < mapping + F4_HUGE_PAGE)
        munmap(first + size, (size_t)(mapping + F4_HUGE_PAGE - first));
#ifdef MADV_HUGEPAGE
    madvise(first, size, MADV_HUGEPAGE);
#endif
    return first;
}

/* The end of the shortest gap that has room, or NULL. */
static char *cut(f4_pages *pages, size_t size)
{
    pthread_mutex_lock(&pages->lock);
    gap **best = NULL;
    size_t least = SIZE_MAX;
    for (gap **link = &pages->gaps; *link; link = &(*link)->next) {
        const size_t room = (size_t)((*link)->end - (char *)*link);
        if (room >= size && room < least) {
            least = room;
            best = link;
        }
    }
    char *block = NULL;
    if (best) {
        char *begin = (char *)*best;
        block = unlink_gap(pages, best) - size;
        link_gap(pages, best, begin, block);
    }
    pthread_mutex_unlock(&pages->lock);
    return block;
}

void *f4_pages_take(f4_pages *pages, size_t size)
{
    const size_t whole = f4_round_up(size, F4_HUGE_PAGE);
    char *block;
    while (!(block = cut(pages, rounded(size))) && (block = map_pages(whole))) {
        /* The idle pages do not lie together, so they are traded for some that do. */
        const size_t idle = pages->idle;
        f4_pages_trim(pages, idle - F4_MIN(idle, whole));
        f4_pages_give(pages, block, whole);
    }
    return block;
}

void f4_pages_give(f4_pages *pages, void *block, size_t size)
{
    char *begin = block;
    char *end = begin + rounded(size);
    pthread_mutex_lock(&pages->lock);
    gap **link = &pages->gaps;
    while (*link && (uintptr_t)(*link)->end < (uintptr_t)begin)
        link = &(*link)->next;
    if (*link && (*link)->end == begin) {
        begin = (char *)*link;
        unlink_gap(pages, link);
    }
    if ((char *)*link == end)
        end = unlink_gap(pages, link);
    link_gap(pages, link, begin, end);
    pthread_mutex_unlock(&pages->lock);
}

void f4_pages_trim(f4_pages *pages, size_t kept)
{
    pthread_mutex_lock(&pages->lock);
    for (gap **link = &pages->gaps; *link && pages->idle > kept;) {
        const size_t size = F4_MIN(idle_in(*link), f4_round_up(pages->idle - kept, F4_HUGE_PAGE));
        if (!size) {
            link = &(*link)->next;
            continue;
        }
        char *begin = (char *)*link;
        char *first = page_from(begin);
        link_gap(pages, link, first + size, unlink_gap(pages, link));
        link_gap(pages, link, begin, first);
        munmap(first, size);
    }
    pthread_mutex_unlock(&pages->lock);
}

/* Merely discarding their contents would not last: the system fills huge pages up again. */
void f4_pages_shed(f4_pages *pages)
{
    pthread_mutex_lock(&pages->lock);
    while (pages->gaps) {
        char *begin = (char *)pages->gaps;
        munmap(begin, (size_t)(unlink_gap(pages, &pages->gaps) - begin));
    }
    pthread_mutex_unlock(&pages->lock);
}
