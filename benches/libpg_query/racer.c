// `racer FILE` reads texts that each end in a NUL. Then for each line of standard input, it parses them all to
// PostgreSQL's raw trees, serialises nothing, and prints the CPU seconds that took.
// `racer FILE --sift` prints the texts that it accepts, in the same form.

#include <pg_query.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// The raw parser of libpg_query 15. The header that declares it needs those of the whole server.
typedef struct {
    void *tree;
    char *stderr_buffer;
    PgQueryError *error;
} RawParse;
RawParse pg_query_raw_parse(const char *input);
void pg_query_free_error(PgQueryError *error);
void *pg_query_enter_memory_context(void);
void pg_query_exit_memory_context(void *context);
_Static_assert(PG_VERSION_NUM / 10000 == 15, "the raw parser is declared as version 15 has it");

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static bool parse(const char *text) {
    void *context = pg_query_enter_memory_context();
    RawParse result = pg_query_raw_parse(text);
    bool is_accepted = !result.error;
    if (!is_accepted) pg_query_free_error(result.error);
    free(result.stderr_buffer);
    pg_query_exit_memory_context(context);
    return is_accepted;
}

int main(int count, char **arguments) {
    FILE *file = count > 1 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return EXIT_FAILURE;
    size_t size = ftell(file);
    char *texts = calloc(size + 1, 1);
    rewind(file);
    if (!texts || fread(texts, 1, size, file) != size) return EXIT_FAILURE;

    if (count > 2) {
        for (char *text = texts; text < texts + size; text += strlen(text) + 1) {
            if (parse(text)) fwrite(text, 1, strlen(text) + 1, stdout);
        }
        return EXIT_SUCCESS;
    }
    for (int next; (next = getchar()) != EOF;) {
        if (next != '\n') continue;
        double start = now();
        for (char *text = texts; text < texts + size; text += strlen(text) + 1) {
            if (!parse(text)) return EXIT_FAILURE;
        }
        printf("%.9f\n", now() - start);
        fflush(stdout);
    }
}
