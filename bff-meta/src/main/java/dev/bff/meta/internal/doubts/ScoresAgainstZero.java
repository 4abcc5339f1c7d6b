package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Role;
import dev.bff.meta.internal.names.Topic;
import java.util.Optional;

/** Means that are all far above 0 are probably scores on a scale, for which 0 is no hypothesis. */
final class ScoresAgainstZero {
    /** Differences are seldom above one standard deviation in every study, and scores on a scale nearly always are. */
    private static final double DEVIATIONS = 1;

    /** The same in standard errors, for samples of about 60. */
    private static final double ERRORS = 8;

    private ScoresAgainstZero() {}

    static Optional<Message> doubt(ReadTable read) {
        if (read.source("mean").isPresent()
                && !read.model.analysis().has("test_value")
                && read.source("test_value").isEmpty()) {
            return farAboveZero(read, "mean", "sd", DEVIATIONS).map(column -> warning(column, "test_value"));
        }
        boolean unnamedKind = read.hasUnknownUnit()
                && !read.model.analysis().has(Setting.NULL_VALUE)
                && read.source(Reserved.STATISTIC)
                        .filter(column -> column.name().role() != Role.EFFECT && !read.isNamed(column))
                        .isPresent();
        return unnamedKind
                ? farAboveZero(read, Reserved.STATISTIC, "se", ERRORS)
                        .map(column -> warning(column, Setting.NULL_VALUE))
                : Optional.empty();
    }

    private static Optional<String> farAboveZero(ReadTable read, String value, String unit, double units) {
        return read.source(value)
                .filter(column -> !column.is(Topic.DIFFERENCE))
                .filter(column -> read.source(unit)
                        .filter(other -> Column.mostly(
                                read.rows.size(), row -> column.numbers()[row] > units * other.numbers()[row]))
                        .isPresent())
                .map(Column::title);
    }

    private static Message warning(String column, String remedy) {
        return Message.of(
                        Code.SCORES_AGAINST_ZERO,
                        "The values in the column " + column
                                + " are far above 0, as scores on a scale are, and each was tested against 0. Give the value that H0 states with {{"
                                + remedy
                                + "}}, which may be 0 if these are differences.")
                .about(remedy)
                .inColumn(column);
    }
}
