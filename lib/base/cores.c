/* How many threads the process can keep busy, and has room for. */
#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/threads.h"

enum { LONGEST_TEXT = 4096 };

/* The text is empty if the file cannot be read. */
static void read_text(char text[LONGEST_TEXT], const char *folder, const char *name)
{
    snprintf(text, LONGEST_TEXT, "%.4000s%s", folder, name);
    const int descriptor = open(text, O_RDONLY | O_CLOEXEC);
    const ssize_t size = descriptor < 0 ? 0 : read(descriptor, text, LONGEST_TEXT - 1);
    text[F4_MAX(size, 0)] = '\0';
    if (descriptor >= 0)
        close(descriptor);
}

/* Version 2 has "QUOTA PERIOD" in one file and version 1 has a file for each. They write no quota
 * as "max" and as -1. */
static uint64_t quota_of(const char *folder)
{
    char text[LONGEST_TEXT];
    char *rest;
    read_text(text, folder, "/cpu.max");
    long long quota = strtoll(text, &rest, 10);
    long long period = strtoll(rest, NULL, 10);
    if (!text[0]) {
        read_text(text, folder, "/cpu.cfs_quota_us");
        quota = strtoll(text, NULL, 10);
        read_text(text, folder, "/cpu.cfs_period_us");
        period = strtoll(text, NULL, 10);
    }
    return quota > 0 && period > 0 ? f4_divide_up((size_t)quota, (size_t)period) : UINT64_MAX;
}

/* A container sees its own group at the root, under a path that may not exist there. */
static uint64_t quota_along(const char *root, const char *mount, const char *path)
{
    char folder[LONGEST_TEXT];
    snprintf(folder, sizeof folder, "%s/%s%s", root, mount, path);
    const char *top = folder + F4_MIN(strlen(folder), strlen(root) + 1 + strlen(mount));
    uint64_t least = quota_of(folder);
    for (char *slash; (slash = strrchr(top, '/')) != NULL;) {
        *slash = '\0';
        const uint64_t own = quota_of(folder);
        least = F4_MIN(least, own);
    }
    return least;
}

static bool lists_cpu(const char *controllers)
{
    char list[LONGEST_TEXT];
    snprintf(list, sizeof list, ",%s,", controllers);
    return strstr(list, ",cpu,") != NULL;
}

/* Version 1 mounts a controller in one hierarchy, under a name that lists it with any others in
 * any order. */
static uint64_t legacy_quota(const char *root, const char *path)
{
    DIR *mounts = opendir(root);
    if (!mounts)
        return UINT64_MAX;
    uint64_t quota = UINT64_MAX;
    for (const struct dirent *mount; quota == UINT64_MAX && (mount = readdir(mounts)) != NULL;)
        if (lists_cpu(mount->d_name))
            quota = quota_along(root, mount->d_name, path);
    closedir(mounts);
    return quota;
}

uint64_t f4_quota_in_cores(const char *membership, const char *root)
{
    char text[LONGEST_TEXT];
    read_text(text, membership, "");
    uint64_t least = UINT64_MAX;
    for (char *rest = text; rest;) {
        char *path = strsep(&rest, "\n");
        strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        if (path && (!controllers[0] || lists_cpu(controllers))) {
            const uint64_t own =
                controllers[0] ? legacy_quota(root, path) : quota_along(root, "", path);
            least = F4_MIN(least, own);
        }
    }
    return least;
}

unsigned f4_available_cores(unsigned most)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    const uint64_t quota = f4_quota_in_cores("/proc/self/cgroup", "/sys/fs/cgroup");
    return (unsigned)F4_MIN(F4_MIN((uint64_t)F4_MAX(count, 1), quota), most);
}

/* What is left under a limit, given the field of /proc/self/statm that counts its use in pages. */
static uint64_t room_under(int resource, size_t field)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return UINT64_MAX;
    char text[LONGEST_TEXT];
    read_text(text, "/proc/self/statm", "");
    char *rest = text;
    uint64_t used = 0;
    for (size_t i = 0; i <= field; i++)
        used = strtoull(rest, &rest, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
    return limit.rlim_cur - F4_MIN(used, limit.rlim_cur);
}

/* glibc reserves an arena of address space for each thread. Only the part in use counts as data;
 * that is taken to be as large as the stack. */
uint64_t f4_affordable_threads(size_t stack_size)
{
    enum { ARENA = 64 << 20, SIZE_FIELD = 0, DATA_FIELD = 5 };
    const uint64_t by_addresses = room_under(RLIMIT_AS, SIZE_FIELD) / (stack_size + ARENA);
    const uint64_t by_data = room_under(RLIMIT_DATA, DATA_FIELD) / (2 * stack_size);
    return F4_MIN(by_addresses, by_data) / 4;
}
