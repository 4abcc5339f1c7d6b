package dev.bff.server;

import dev.bff.report.internal.format.Medium;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Accept header, as RFC 9110 defines it: a form has the weight of the most specific range that it is in, and a
 * weight of 0 rules it out.
 */
record Accept(List<Range> ranges) {
    private static final Pattern WEIGHT = Pattern.compile(";\\s*q=([01]?(?:\\.\\d+)|[01])");

    /** A type such as {@code text/csv}, or all of a kind, with its weight. */
    record Range(String type, double weight) {}

    /** A form, with the range that decides on it. */
    private record Match(Medium medium, Range range) {}

    static Accept of(List<String> items) {
        return new Accept((items.isEmpty() ? Stream.of("*/*") : items.stream())
                .map(item -> {
                    String lower = item.toLowerCase(Locale.ROOT);
                    Matcher weight = WEIGHT.matcher(lower);
                    return new Range(
                            lower.replaceFirst("\\s*;.*", ""), weight.find() ? Double.parseDouble(weight.group(1)) : 1);
                })
                .toList());
    }

    /** Returns the form with the highest weight, and among equals the one that the client named first. */
    Optional<Medium> choose(List<Medium> offered) {
        return offered.stream()
                .flatMap(medium -> rangeOf(medium).map(range -> new Match(medium, range)).stream())
                .filter(match -> match.range.weight > 0)
                .sorted(Comparator.comparingDouble((Match match) -> -match.range.weight)
                        .thenComparingInt(match -> ranges.indexOf(match.range)))
                .map(Match::medium)
                .findFirst();
    }

    private Optional<Range> rangeOf(Medium medium) {
        return Stream.of(medium.type(), medium.type().replaceFirst("/.*", "/*"), "*/*")
                .flatMap(type -> ranges.stream().filter(range -> range.type.equals(type)))
                .findFirst();
    }
}
