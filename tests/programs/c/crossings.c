#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <uchar.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

typedef int (*step)(int);

int sumOf(step each, int count) {
    int sum = 0;
    for (int i = 1; i <= count; i++) sum += each(i);
    printf("C summed %d\n", sum);
    return sum;
}

static int negate(int number) { return -number; }
step negator(void) { return negate; }
int same(int number) { return number; }
const char *nothing(void) { return NULL; }

int halve(int number, int *half) {
    *half = number / 2;
    return number % 2 == 0;
}

void fill(char16_t *buffer, const char *text) {
    while ((*buffer++ = *text++)) {}
}

double total(const char *kinds, ...) {
    va_list arguments;
    double sum = 0;
    va_start(arguments, kinds);
    for (; *kinds; kinds++) {
        if (*kinds == 'i') sum += va_arg(arguments, int);
        if (*kinds == 'l') sum += va_arg(arguments, int64_t);
        if (*kinds == 'd') sum += va_arg(arguments, double);
    }
    va_end(arguments);
    return sum;
}

/* The text is gone once the callback returns, and what it gives must outlive later calls. */
void converse(const char *(*reply)(const char *)) {
    char text[] = "word 0";
    const char *replies[3];
    for (int i = 0; i < 3; i++, text[5]++) replies[i] = reply(text);
    for (int i = 0; i < 3; i++) puts(replies[i]);
}

struct job { step each; int sum; };
enum { THREADS = 3, CALLS = 20 };

#ifdef _WIN32
static DWORD WINAPI work(void *context) {
#else
static void *work(void *context) {
#endif
    struct job *job = context;
    for (int i = 1; i <= CALLS; i++) job->sum += job->each(i);
    return 0;
}

int onThreads(step each) {
    struct job jobs[THREADS] = {{each, 0}, {each, 0}, {each, 0}};
#ifdef _WIN32
    HANDLE threads[THREADS];
    for (int i = 0; i < THREADS; i++) threads[i] = CreateThread(NULL, 0, work, &jobs[i], 0, NULL);
    WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE);
#else
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, work, &jobs[i]);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
#endif
    return jobs[0].sum + jobs[1].sum + jobs[2].sum;
}
