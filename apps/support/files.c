#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define UNFINISHED ".cophase-"

static bool failed(cph_error *error, const char *action, const char *name) {
    cph_explain(error, "%s", strerror(errno));
    prefix_error(error, "cannot %s %s", action, name);
    return false;
}

path path_in(const char *folder, const char *format, ...) {
    char name[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    path joined;
    snprintf(joined.text, sizeof joined.text, "%s/%s", folder, name);
    return joined;
}

bool exists(const char *name) {
    return access(name, F_OK) == 0;
}

uint64_t size_of_file(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 ? (uint64_t)status.st_size : 0;
}

bool read_file(const char *name, size_t limit, text *contents, cph_error *error) {
    FILE *const file = fopen(name, "rb");
    if (!file)
        return failed(error, "read", name);
    bool too_large = size_of_file(name) > limit;
    char buffer[1 << 14];
    for (size_t got = 1; got > 0 && !too_large; too_large = contents->length > limit) {
        got = fread(buffer, 1, sizeof buffer, file);
        text_append(contents, buffer, got);
    }
    const bool read = !ferror(file) || failed(error, "read", name);
    fclose(file);
    if (too_large) {
        cph_explain(error, "it is larger than the limit of %zu MB", limit >> 20);
        prefix_error(error, "%s", name);
    }
    return read && !too_large;
}

bool file_starts_with(const char *name, const char *opening) {
    FILE *const file = fopen(name, "rb");
    if (!file)
        return false;
    while (*opening && fgetc(file) == (unsigned char)*opening)
        opening++;
    fclose(file);
    return *opening == '\0';
}

bool make_folders(const char *name, cph_error *error) {
    char *const partial = formatted("%s/", name);
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = mkdir(partial, 0777) == 0;
        const int cause = errno;
        made = made || exists(partial);
        errno = cause;
        made = made || failed(error, "create", partial);
        *slash = '/';
    }
    made = made && (exists(partial) || failed(error, "use the folder", name));
    free(partial);
    return made;
}

bool make_scratch_folder(path *folder, cph_error *error) {
    const char *const parent = getenv("TMPDIR");
    *folder = path_in(parent && *parent ? parent : "/tmp", "cophase-XXXXXX");
    return mkdtemp(folder->text) || failed(error, "create", folder->text);
}

void remove_folder(const char *name) {
    DIR *const directory = opendir(name);
    for (const struct dirent *entry; directory && (entry = readdir(directory));) {
        const path inside = path_in(name, "%s", entry->d_name);
        struct stat status;
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        if (lstat(inside.text, &status) == 0 && S_ISDIR(status.st_mode))
            remove_folder(inside.text);
        else
            unlink(inside.text);
    }
    if (directory)
        closedir(directory);
    rmdir(name);
}

static bool write_all(const char *name, uint64_t offset, const char *bytes, size_t size,
                      bool durable) {
    const int file = open(name, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    bool written = ftruncate(file, (off_t)offset) == 0;
    for (size_t done = 0; written && done < size;) {
        const ssize_t step = pwrite(file, bytes + done, size - done, (off_t)(offset + done));
        written = step >= 0 || errno == EINTR;
        done += step > 0 ? (size_t)step : 0;
    }
    written = written && (!durable || fsync(file) == 0 || errno == EINVAL);
    const int cause = errno;
    if (close(file) != 0 && written)
        return false;
    errno = cause;
    return written;
}

bool write_from(const char *name, uint64_t offset, const text *contents, bool durable,
                cph_error *error) {
    return write_all(name, offset, text_string(contents), contents->length, durable) ||
           failed(error, "write", name);
}

/* A rename is safe from a crash only once the folder is on disk. Not every file system can do that.
 */
static void sync_folder_of(const char *name) {
    const char *const slash = strrchr(name, '/');
    char *const folder = formatted("%.*s/.", slash ? (int)(slash - name) : 1, slash ? name : ".");
    const int file = open(folder, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        fsync(file);
        close(file);
    }
    free(folder);
}

/* Jobs on several nodes may replace one file at the same time, so each has a name of its own. */
bool replace_file(const char *name, const void *bytes, size_t size, const char *backup,
                  cph_error *error) {
    char host[64] = "";
    gethostname(host, sizeof host - 1);
    char *const temporary = formatted("%s" UNFINISHED "%s-%ld.new", name, host, (long)getpid());
    const bool replaced = write_all(temporary, 0, bytes, size, true) &&
                          (!backup || rename(name, backup) == 0 || errno == ENOENT) &&
                          rename(temporary, name) == 0;
    if (replaced) {
        sync_folder_of(name);
    } else {
        failed(error, "write", name);
        unlink(temporary);
    }
    free(temporary);
    return replaced;
}

size_t matching_files(const char *folder, const char *pattern, bool remove) {
    DIR *const directory = opendir(folder);
    size_t left = 0;
    for (const struct dirent *entry; directory && (entry = readdir(directory));)
        if (fnmatch(pattern, entry->d_name, 0) == 0)
            left += !remove || unlinkat(dirfd(directory), entry->d_name, 0) != 0;
    if (directory)
        closedir(directory);
    return left;
}

void remove_unfinished(const char *folder) {
    matching_files(folder, "*" UNFINISHED "*.new", true);
}

bool write_text(const char *folder, const char *name, const text *contents, cph_error *error) {
    const path file = path_in(folder, "%s", name);
    return replace_file(file.text, text_string(contents), contents->length, NULL, error);
}

int lock_file(const char *folder, const char *lock, cph_error *error) {
    const path name = path_in(folder, "%s", lock);
    const int file = open(name.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) {
        failed(error, "write in", folder);
        return LOCK_FAILED;
    }
    if (flock(file, LOCK_EX | LOCK_NB) == 0)
        return file;
    if (errno != EWOULDBLOCK) {
        /* Some cluster file systems are mounted without locks. */
        static atomic_flag warned = ATOMIC_FLAG_INIT;
        if (!atomic_flag_test_and_set(&warned))
            fprintf(stderr,
                    "warning: cannot lock %s (%s): do not start the same work twice at once\n",
                    folder, strerror(errno));
        return file;
    }
    close(file);
    cph_explain(error, "another job is using this folder");
    prefix_error(error, "%s", folder);
    return LOCK_BUSY;
}
