package dev.bff.cli;

import dev.bff.core.Monitor;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** Draws a bar on a terminal, once work has lasted long enough to need one. */
final class ProgressBar implements Monitor {
    private static final long FIRST_DELAY = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int WIDTH = 30;
    private static final String ERASE = "\r\033[K";

    private final PrintStream err;
    private long due = System.nanoTime() + FIRST_DELAY;
    private boolean drawn;

    ProgressBar(PrintStream err) {
        this.err = err;
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        if (System.nanoTime() - due >= 0) {
            due = System.nanoTime() + INTERVAL;
            int percent = total > 0 ? (int) Math.min(100, 100 * done / total) : 0;
            int filled = WIDTH * percent / 100;
            err.print(ERASE
                    + stage
                    + (total > 0
                            ? " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "%"
                            : " " + done));
            drawn = true;
        }
    }

    synchronized void erase() {
        if (drawn) {
            err.print(ERASE);
            drawn = false;
        }
    }
}
