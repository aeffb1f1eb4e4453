// A loop ends at its unroll count, or else at the limit.
static const int kCap = 2 + 1;

void cases() {
    int count = 0;
    [unroll(30)] for (; pixel.x > 0;) ++count;
    SHOW(count);  // = 30

    count = 0;
    [unroll(kCap)] do {
        ++count;
        continue;
    } while (pixel.x > 0);
    SHOW(count);  // = 3

    // The inner loop starts afresh in each of the last three iterations.
    count = 0;
    [unroll] for (int i = 0; i < 4; ++i) {
        [unroll(2)] while (true) {
            if (i == 0) break;
            ++count;
        }
    }
    SHOW(count);  // = 6

    count = 0;
    while (pixel.x > 0) ++count;
    SHOW(count);  // = 16384
}
