package dev.bff.cli;

import java.io.IOException;
import java.util.List;

/** One subcommand. */
interface Command {
    int DONE = 0;
    int SOME_FAILED = 1;
    int WRONG_CALL = 2;
    int UNFINISHED = 3;
    int CLOSED_PIPE = 141;

    /** Returns the words that choose it, such as {@code curve} or {@code plugins list}. */
    String name();

    String summary();

    List<String> examples();

    void declare(Syntax syntax);

    /** Runs it, and returns the exit code. */
    int run(Call call) throws IOException;
}
