package dev.bff.meta.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Rewrites text whose cells are lined up by runs of spaces, so that one space stands between two cells and none at a line's ends. */
final class SingleSpaces extends Reader {
    private final PushbackReader in;
    private boolean quoted;
    private boolean atLineStart = true;

    SingleSpaces(Reader in) {
        this.in = new PushbackReader(new BufferedReader(in));
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        for (int next; count < length && (next = next()) >= 0; count++) {
            target[offset + count] = (char) next;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private int next() throws IOException {
        int next = in.read();
        boolean skipped = false;
        while (!quoted && (next == ' ' || next == '\t')) {
            next = in.read();
            skipped = true;
        }
        boolean endsLine = next < 0 || next == '\n' || next == '\r';
        if (skipped && !atLineStart && !endsLine) {
            in.unread(next);
            return ' ';
        }
        quoted ^= next == '"';
        atLineStart = endsLine && !quoted;
        return next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
