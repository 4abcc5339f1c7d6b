package dev.bff.meta;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.meta.internal.pooling.Clusters;
import java.util.ArrayList;
import java.util.List;

/** The members of a pool once the rows of each cluster are merged, and how that was done. */
record Merger(List<Pool.Member> members, Pool.Clustering clustering) {
    private static final Parameter CORRELATION =
            Parameter.number("within_correlation", "a correlation").atLeast(0).below(1);

    static Merger of(List<Pool.Member> members, String column, double correlation) {
        CORRELATION.check(correlation);
        if (members.get(0).study().model().test().support() != Support.SIGNED) {
            throw InvalidInputException.of(
                    "cannot-merge",
                    "cluster",
                    "Effects without a sign cannot be merged: choose one row of each cluster with {{where}}.");
        }
        var merged = new ArrayList<Pool.Member>();
        var joined = new ArrayList<Pool.Member>();
        Columns.grouped(members, member -> member.required(column)).forEach((value, rows) -> {
            Pool.Member first = rows.get(0);
            if (rows.size() > 1) {
                rows.forEach(row -> Comparability.requireShared(first, row, "merging"));
                joined.addAll(rows);
            }
            merged.add(new Pool.Member(
                    value,
                    rows.size() == 1
                            ? first.study()
                            : Clusters.merge(
                                    value, rows.stream().map(Pool.Member::study).toList(), correlation),
                    rows.size() == 1
                            ? first.columns
                            : Columns.shared(
                                    rows.stream().map(row -> row.columns).toList()),
                    rows.size()));
        });
        boolean exact = joined.stream()
                .allMatch(row -> Clusters.exactly(row.study().likelihood()).isPresent());
        return new Merger(merged, new Pool.Clustering(column, correlation, exact));
    }
}
