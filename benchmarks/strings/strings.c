// Strings: spells out 50 numbers digit by digit, joins the words, splits them again, and
// compares them in upper case, as many times as the size says.

#include "../bench.h"

#include <ctype.h>

static const char *const names[] = {"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"};

// Writes at `end`, and returns the new end.
static char *spell(int number, char *end) {
    if (number >= 10) {
        end = spell(number / 10, end);
        *end++ = '-';
    }
    return stpcpy(end, names[number % 10]);
}

static int play(int round) {
    char *text = allocate(50 * 32), *end = text;
    for (int index = 1; index <= 50; index++) {
        if (index > 1) *end++ = ' ';
        end = spell((round + index * 7919) % 100000, end);
    }
    // The lengths of the words that come after the one before them in the alphabet.
    int score = end - text;
    const char *previous = "";
    for (char *word; (word = strsep(&text, " "));) {
        size_t length = strlen(word);
        char *upper = allocate(length + 1);
        for (size_t i = 0; i <= length; i++) upper[i] = toupper(word[i]);
        if (strcmp(upper, previous) > 0) score += length;
        previous = upper;
    }
    return score;
}

static long answer(int rounds) {
    long sum = 0;
    char *start = arena;
    for (int round = 1; round <= rounds; round++) {
        sum += play(round);
        arena = start;
    }
    return sum;
}
