package dev.bff.server;

import com.google.common.net.InetAddresses;
import dev.bff.api.Code;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;

/** Decides who may ask. It keeps out other sites' pages, which a browser would let call a server on its own machine. */
record Gate(InetAddress listening, Optional<String> token, Optional<PublicAddress> published) {
    /** Returns the refusal of a request whose Host or Origin is not this server's. */
    Optional<Reply> refuseForeign(HttpFields headers) {
        String host =
                Objects.requireNonNullElse(headers.get(HttpHeader.HOST), "").toLowerCase(Locale.ROOT);
        String origin = headers.get(HttpHeader.ORIGIN);
        String name = host.replaceFirst(":\\d+$", "");
        // Beyond loopback the server has names that it cannot know, and the token stands in for this check.
        boolean ownHost = !listening.isLoopbackAddress()
                || List.of("localhost", "127.0.0.1", "[::1]", InetAddresses.toUriString(listening))
                        .contains(name)
                || published.filter(address -> address.host().equals(name)).isPresent();
        boolean ownOrigin = origin == null
                || List.of("http://" + host, "https://" + host).contains(origin.toLowerCase(Locale.ROOT))
                || published
                        .filter(address -> address.origin().equalsIgnoreCase(origin))
                        .isPresent();
        return ownHost && ownOrigin
                ? Optional.empty()
                : Optional.of(Reply.refusal(
                        403,
                        Code.FORBIDDEN,
                        "This server answers only its own pages, and programs that call it by its own address."
                                + " Behind a proxy, start it with its public address."));
    }

    /** Returns the refusal of a request that lacks the token, if there is one. */
    Optional<Reply> refuseStranger(HttpFields headers) {
        byte[] sent = Objects.requireNonNullElse(headers.get(HttpHeader.AUTHORIZATION), "")
                // The scheme's name is blind to case, and may be followed by several spaces (RFC 9110, section 11).
                .replaceFirst("(?i)^bearer +", "Bearer ")
                .getBytes(StandardCharsets.UTF_8);
        return token.filter(
                        secret -> !MessageDigest.isEqual(sent, ("Bearer " + secret).getBytes(StandardCharsets.UTF_8)))
                .map(secret -> Reply.refusal(
                        401,
                        Code.UNAUTHORIZED,
                        "This server needs its token: send the header Authorization: Bearer TOKEN."));
    }
}
