/* Replays an iCNF stream from standard input through IPASIR. bench/ipasir.py builds and runs it.
 *
 * It prints the solver's name, an S or U for each query, and the processor's seconds without
 * those of reading. With --read it also asks for each model's values and each failed assumption.
 */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "ipasir.h"

#define QUERY INT_MIN /* stands before the literals of a query */

static int *stream;
static size_t size, capacity;

static void fail(const char *cause) {
    fprintf(stderr, "replay: %s\n", cause);
    exit(1);
}

static void append(int number) {
    if (size == capacity && !(stream = realloc(stream, (capacity = 2 * size + 64) * sizeof(int))))
        fail("out of memory");
    stream[size++] = number;
}

static void read_stream(void) {
    int number, letter;
    for (;;) {
        if (scanf("%d", &number) == 1) append(number);
        else if ((letter = getchar()) == EOF) break;
        else if (letter == 'a') append(QUERY);
        else if (letter == 'c' || letter == 'p') while ((letter = getchar()) != EOF && letter != '\n');
        else fail("this is not iCNF");
    }
    if (size > 0 && stream[size - 1] != 0) fail("the last line does not end with 0");
}

int main(int count, char **arguments) {
    int reading = count > 1 && strcmp(arguments[1], "--read") == 0, highest = 0;
    read_stream();
    puts(ipasir_signature());
    clock_t start = clock();
    void *solver = ipasir_init();
    for (int *next = stream; next < stream + size; next++) {
        if (*next != QUERY) {
            ipasir_add(solver, *next);
            if (abs(*next) > highest) highest = abs(*next);
            continue;
        }
        int *assumed = ++next;
        for (; *next != 0; next++) ipasir_assume(solver, *next);
        int answer = ipasir_solve(solver);
        putchar(answer == 10 ? 'S' : answer == 20 ? 'U' : '?');
        for (int variable = 1; reading && answer == 10 && variable <= highest; variable++)
            ipasir_val(solver, variable);
        for (; reading && answer == 20 && *assumed != 0; assumed++) ipasir_failed(solver, *assumed);
    }
    ipasir_release(solver);
    printf("\n%.6f\n", (double) (clock() - start) / CLOCKS_PER_SEC);
    free(stream);
    return 0;
}
