package dev.bff.server;

import dev.bff.report.internal.format.Medium;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;

/** One HTTP request as a command needs it: its body, the form that it wants, and whether its client is still there. */
final class Exchange {
    static final int LARGEST_BODY = 2 << 20;

    /** A client that is still sending cannot read a refusal, so this much more is read and dropped first. */
    private static final int MOST_DROPPED = 64 << 20;

    private final Request request;
    private final Response response;
    private final InputStream body;

    Exchange(Request request, Response response) {
        this.request = request;
        this.response = response;
        body = Content.Source.asInputStream(request);
    }

    /** Returns the body, or nothing if it is too large. */
    Optional<byte[]> body(long deadline) throws IOException {
        if (request.getLength() > LARGEST_BODY) {
            return Optional.empty();
        }
        var bytes = new ByteArrayOutputStream();
        if (!copy(bytes, LARGEST_BODY, deadline)) {
            return Optional.empty();
        }
        // From here on the connection is silent because the server is computing, which is no reason to close it.
        request.addIdleTimeoutListener(timeout -> false);
        return Optional.of(bytes.toByteArray());
    }

    /** Tells whether the body ended within a size. */
    private boolean copy(OutputStream out, int most, long deadline) throws IOException {
        byte[] buffer = new byte[1 << 13];
        for (int total = 0; total <= most; ) {
            int count = body.read(buffer);
            if (count < 0) {
                return true;
            }
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("The body came too slowly");
            }
            out.write(buffer, 0, count);
            total += count;
        }
        return false;
    }

    void drain() {
        try {
            if (request.getHeaders().contains(HttpHeader.EXPECT)
                    || !copy(
                            OutputStream.nullOutputStream(),
                            MOST_DROPPED,
                            System.nanoTime() + TimeUnit.SECONDS.toNanos(2))) {
                closeAfterwards();
            }
        } catch (IOException e) {
            closeAfterwards();
        }
    }

    private void closeAfterwards() {
        response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }

    /** Returns the form that the client likes best. */
    Optional<Medium> medium(List<Medium> offered) {
        return Accept.of(request.getHeaders().getCSV(HttpHeader.ACCEPT, false)).choose(offered);
    }

    /** Nothing reads a connection while its request is computed, so a closed one shows only if it is asked. */
    boolean isAbandoned() {
        try {
            int count = request.getConnectionMetaData()
                    .getConnection()
                    .getEndPoint()
                    .fill(BufferUtil.allocate(1));
            if (count > 0) {
                // That byte began a pipelined request, which the client will have to send again.
                closeAfterwards();
            }
            return count < 0;
        } catch (IOException e) {
            return true;
        }
    }
}
