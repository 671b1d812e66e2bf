/* A C program that uses the library. Its argument names a scenario, which is silent if it passes. */

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "ipasir.h"

#define CHECK(condition) \
    do if (!(condition)) { printf("line %d: %s\n", __LINE__, #condition); exit(1); } while (0)
#define ADD(solver, ...) add(solver, (const int[]){__VA_ARGS__, 0})

enum { HIGHEST = 268435455, THREADS = 8, VARIABLES = 160, CLAUSES = 640 };

static void add(void *solver, const int *clause) {
    do ipasir_add(solver, *clause); while (*clause++);
}

static int random_literal(unsigned long long *seed, int variables) {
    *seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int) ((*seed >> 33) % (unsigned) variables + 1) * (*seed >> 32 & 1 ? 1 : -1);
}

static void *random_formula(int variables, int clauses) {
    unsigned long long seed = 1;
    void *solver = ipasir_init();
    for (int index = 0; index < 4 * clauses; index++)
        ipasir_add(solver, index % 4 == 3 ? 0 : random_literal(&seed, variables));
    return solver;
}

static void answers(void) {
    void *solver = ipasir_init();
    CHECK(strncmp(ipasir_signature(), "chronosat-", 10) == 0);
    CHECK(ipasir_solve(solver) == 10);
    CHECK(ipasir_val(solver, 5) == -5 && ipasir_val(solver, -5) == -5);

    ADD(solver, -1, 2), ADD(solver, -2, -HIGHEST), ADD(solver, 3, 3, -3);
    ipasir_assume(solver, 1);
    CHECK(ipasir_solve(solver) == 10);
    CHECK(ipasir_val(solver, -2) == 2 && ipasir_val(solver, HIGHEST) == -HIGHEST);

    ipasir_assume(solver, 4), ipasir_assume(solver, 1), ipasir_assume(solver, HIGHEST);
    CHECK(ipasir_solve(solver) == 20);
    CHECK(ipasir_failed(solver, 1) == 1 && ipasir_failed(solver, HIGHEST) == 1);
    CHECK(!ipasir_failed(solver, 4) && !ipasir_failed(solver, -1) && !ipasir_failed(solver, 99));

    ipasir_assume(solver, 7), ipasir_assume(solver, -7);
    CHECK(ipasir_solve(solver) == 20);
    CHECK(ipasir_failed(solver, 7) && ipasir_failed(solver, -7) && !ipasir_failed(solver, 1));
    CHECK(ipasir_solve(solver) == 10);

    ipasir_add(solver, 0), ipasir_assume(solver, 1);
    CHECK(ipasir_solve(solver) == 20 && !ipasir_failed(solver, 1));
    ipasir_add(solver, 1); /* a solver may be released in any state */
    ipasir_release(solver);
    ipasir_release(NULL);
}

static int count_down(void *polls) { return --*(int *) polls <= 0; }

static void terminate(void) {
    void *solver = random_formula(2000, 9000); /* far too hard to refute */
    for (int patience = 1; patience < 2000; patience *= 10) {
        int polls = patience;
        ipasir_set_terminate(solver, &polls, count_down);
        ipasir_assume(solver, patience);
        CHECK(ipasir_solve(solver) == 0 && polls == 0);
        ADD(solver, -patience); /* which would refute the next call if the assumption stayed */
    }
    ipasir_set_terminate(solver, NULL, NULL);
    ipasir_assume(solver, 1);
    CHECK(ipasir_solve(solver) == 20 && ipasir_failed(solver, 1));
    ipasir_release(solver);
}

struct pupil {
    void *judge;
    int clauses;
};

static void check_learned(void *data, int32_t *clause) {
    struct pupil *pupil = data;
    int size = 0;
    for (; clause[size] != 0; size++) ipasir_assume(pupil->judge, -clause[size]);
    CHECK(size <= 6 && ipasir_solve(pupil->judge) == 20);
    pupil->clauses++;
}

static void learn(void) {
    struct pupil pupil = {random_formula(120, 500), 0};
    void *solver = random_formula(120, 500);
    CHECK(ipasir_solve(pupil.judge) == 10); /* or every clause would follow */
    ipasir_set_learn(solver, &pupil, 6, check_learned);
    for (int variable = 1; variable <= 20; variable++)
        ipasir_assume(solver, variable), ipasir_solve(solver);
    CHECK(pupil.clauses > 10);
    pupil.clauses = 0;
    ipasir_set_learn(solver, &pupil, 6, NULL);
    for (int variable = 21; variable <= 120; variable++)
        ipasir_assume(solver, -variable), ipasir_solve(solver);
    CHECK(pupil.clauses == 0);
    ipasir_release(solver), ipasir_release(pupil.judge);
}

/* Leaves a hash of all models and cores. */
static void *ask_many_questions(void *result) {
    unsigned long long seed = 7, hash = 0;
    void *solver = random_formula(VARIABLES, CLAUSES);
    for (int query = 0; query < 60; query++) {
        for (int index = 0; index < query % 6; index++)
            ipasir_assume(solver, random_literal(&seed, VARIABLES));
        int answer = ipasir_solve(solver);
        for (int lit = 1; lit <= VARIABLES; lit++)
            hash = 31 * hash + (unsigned) (answer == 10 ? ipasir_val : ipasir_failed)(solver, lit);
    }
    ipasir_release(solver);
    *(unsigned long long *) result = hash;
    return NULL;
}

static void threads(void) {
    unsigned long long alone, together[THREADS];
    pthread_t workers[THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstacksize(&attributes, 512 << 10) == 0); /* the default on macOS */
    for (int index = 0; index < THREADS; index++)
        CHECK(!pthread_create(&workers[index], &attributes, ask_many_questions, &together[index]));
    ask_many_questions(&alone);
    for (int index = 0; index < THREADS; index++)
        CHECK(!pthread_join(workers[index], NULL) && together[index] == alone);
}

static int check_handlers(void *before) {
    struct sigaction now, *actions = before;
    for (int number = 1; number < 32; number++)
        CHECK(sigaction(number, NULL, &now) != 0 || now.sa_handler == actions[number].sa_handler);
    return 0;
}

static void signals(void) {
    struct sigaction before[32];
    for (int number = 1; number < 32; number++) sigaction(number, NULL, &before[number]);
    CHECK(before[SIGINT].sa_handler == SIG_DFL);
    void *solver = random_formula(VARIABLES, CLAUSES);
    ipasir_set_terminate(solver, before, check_handlers);
    CHECK(ipasir_solve(solver) != 0);
    ipasir_release(solver);
    check_handlers(before);
}

static int add_meanwhile(void *solver) { return ipasir_add(solver, 1), 0; }

/* None of these may return. */
static void misuse(const char *name) {
    void *solver = ipasir_init();
    ADD(solver, 1);
#define CASE(text) if (strcmp(name, text) == 0)
    CASE("null") ipasir_add(NULL, 1);
    CASE("huge") ipasir_add(solver, HIGHEST + 1);
    CASE("lowest") ipasir_add(solver, INT_MIN);
    CASE("assume-zero") ipasir_assume(solver, 0);
    CASE("unfinished") ipasir_add(solver, 2), ipasir_solve(solver);
    CASE("val-first") ipasir_val(solver, 1);
    CASE("val-zero") ipasir_solve(solver), ipasir_val(solver, 0);
    CASE("val-after-add") ipasir_solve(solver), ADD(solver, 2), ipasir_val(solver, 1);
    CASE("val-after-20") ipasir_assume(solver, -1), ipasir_solve(solver), ipasir_val(solver, 1);
    CASE("failed-after-10") ipasir_solve(solver), ipasir_failed(solver, 1);
    CASE("in-callback") ipasir_set_terminate(solver, solver, add_meanwhile), ipasir_solve(solver);
    CASE("memory") {
        CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){200 << 20, 200 << 20}) == 0);
        for (int variable = 2; variable < 5000000; variable++) ADD(solver, variable, 1 - variable);
        ipasir_solve(solver);
    }
    printf("%s went unnoticed\n", name);
}

int main(int count, char **arguments) {
    CHECK(count == 2 && setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0);
    const char *name = arguments[1];
    CASE("answers") return answers(), 0;
    CASE("terminate") return terminate(), 0;
    CASE("learn") return learn(), 0;
    CASE("threads") return threads(), 0;
    CASE("signals") return signals(), 0;
    return misuse(name), 1;
}
