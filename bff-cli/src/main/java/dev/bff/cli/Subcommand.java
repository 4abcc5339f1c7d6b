package dev.bff.cli;

import java.io.IOException;

/** One thing that can follow {@code bff}: a command of the service, or one that only makes sense on a command line. */
interface Subcommand {
    int DONE = 0;
    int SOME_FAILED = 1;
    int WRONG_CALL = 2;
    int UNFINISHED = 3;
    int CLOSED_PIPE = 141;

    /** Returns the words that choose it, such as {@code curve} or {@code plugins list}. */
    String name();

    String summary();

    void declare(Syntax syntax);

    /** Runs it, and returns the exit code. */
    int run(Invocation invocation) throws IOException;
}
