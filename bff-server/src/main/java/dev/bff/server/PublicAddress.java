package dev.bff.server;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address at which a proxy offers the server.
 *
 * @param origin as a browser sends it: with no path, and no port where that is the scheme's own
 */
record PublicAddress(String host, String origin) {
    private static final Pattern ADDRESS =
            Pattern.compile("(?<origin>https?://(?<host>[a-z\\d._-]+|\\[[a-f\\d:]+])(:\\d{1,5})?)(/\\S*)?");

    static PublicAddress parse(String text) {
        Matcher address = ADDRESS.matcher(text.toLowerCase(Locale.ROOT));
        if (!address.matches()) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "public_address",
                    "{{public_address}} is " + Names.quote(text)
                            + ", which is no address of a site: write it as in https://bff.example.org.");
        }
        return new PublicAddress(
                address.group("host"), address.group("origin").replaceFirst("^(http:.*):80$|^(https:.*):443$", "$1$2"));
    }

    boolean isLoopback() {
        return List.of("localhost", "127.0.0.1", "[::1]").contains(host);
    }
}
