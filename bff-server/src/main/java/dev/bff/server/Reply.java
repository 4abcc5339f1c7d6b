package dev.bff.server;

import dev.bff.api.Code;
import dev.bff.report.internal.format.Medium;
import dev.bff.service.internal.wire.Failure;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A whole response. */
record Reply(int status, String type, ByteBuffer content) {
    private static final String OWN_ONLY =
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    static Reply of(int status, String type, byte[] content) {
        return new Reply(
                status,
                type.startsWith("image/p") || type.endsWith("pdf") ? type : type + "; charset=utf-8",
                ByteBuffer.wrap(content));
    }

    static Reply json(int status, String text) {
        return of(status, Medium.JSON.type(), text.getBytes(StandardCharsets.UTF_8));
    }

    static Reply refusal(int status, Code code, String text) {
        return json(status, Failure.of(Failure.Kind.WRONG_REQUEST, code, text).json(name -> name));
    }

    static Reply of(Failure failure) {
        int status =
                switch (failure.kind()) {
                    case WRONG_REQUEST -> failure.message().is(Code.TOO_LARGE) ? 413 : 400;
                    case PLUGIN, TOLERANCE -> 400;
                    case UNFINISHED -> failure.message().is(Code.INTERNAL_FAULT) ? 500 : 503;
                };
        return json(status, failure.json(name -> name));
    }

    void send(Response response, Callback callback) {
        response.setStatus(status);
        response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, type)
                .put(HttpHeader.CONTENT_LENGTH, content.remaining())
                .put(HttpHeader.CACHE_CONTROL, "no-store")
                .put("X-Content-Type-Options", "nosniff")
                .put("Referrer-Policy", "no-referrer")
                .put("Content-Security-Policy", OWN_ONLY);
        if (status == 503) {
            response.getHeaders().put(HttpHeader.RETRY_AFTER, 1);
        } else if (status == 401) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
        }
        response.write(true, content.slice(), callback);
    }
}
