package dev.bff.cli;

import java.io.IOException;

/** One thing that can follow {@code bff}: a command of the service, or one that only makes sense on a command line. */
abstract class Subcommand {
    static final int DONE = 0;
    static final int SOME_FAILED = 1;
    static final int WRONG_CALL = 2;
    static final int UNFINISHED = 3;
    static final int CLOSED_PIPE = 141;

    /** The words that choose it, such as {@code curve} or {@code plugins list}. */
    final String name;

    final String summary;

    Subcommand(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

    /** Adds its options to those that every command has. */
    void declare(Syntax syntax) {}

    /** Runs it, and returns the exit code. */
    abstract int run(Invocation invocation) throws IOException;
}
