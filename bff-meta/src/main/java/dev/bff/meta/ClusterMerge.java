package dev.bff.meta;

import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.pooling.Clusters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The members of a pool once the rows of each cluster are merged, and how that was done.
 *
 * @param rows the rows of each cluster that has several
 */
record ClusterMerge(List<Pool.Member> members, Pool.Clustering clustering, Map<String, List<Pool.Member>> rows) {
    private static final int MOST_NAMED = 5;
    private static final Parameter CORRELATION =
            Parameter.number("within_correlation", "a correlation").atLeast(0).below(1);

    static ClusterMerge of(List<Pool.Member> members, String column, double correlation) {
        CORRELATION.check(correlation);
        if (members.get(0).study().model().test().support() != Support.SIGNED) {
            throw InvalidInputException.of(
                    Code.CANNOT_MERGE,
                    "cluster",
                    "Effects without a sign cannot be merged: choose one row of each cluster with {{where}}.");
        }
        var merged = new ArrayList<Pool.Member>();
        var joined = new LinkedHashMap<String, List<Pool.Member>>();
        Columns.grouped(members, member -> member.required(column)).forEach((value, rows) -> {
            Pool.Member first = rows.get(0);
            if (rows.size() == 1) {
                merged.add(new Pool.Member(value, first.study(), first.columns, 1));
                return;
            }
            rows.forEach(row -> Comparability.requireShared(first, row, "merging"));
            joined.put(value, rows);
            Study study = Clusters.merge(value, Lists.transform(rows, Pool.Member::study), correlation);
            List<Columns> cells = rows.stream().map(row -> row.columns).toList();
            merged.add(new Pool.Member(value, study, Columns.shared(cells), rows.size()));
        });
        boolean exact = joined.values().stream()
                .flatMap(List::stream)
                .allMatch(row -> Clusters.exactly(row.study().likelihood()).isPresent());
        return new ClusterMerge(merged, new Pool.Clustering(column, correlation, exact), joined);
    }

    /** Warns of the clusters whose merged estimate may lie outside those of all their rows. */
    Optional<Message> negativeWeights() {
        return named(cluster -> Clusters.hasNegativeWeight(
                        cluster.stream().map(Pool.Member::study).toList(), clustering.correlation()))
                .map(names -> Message.of(
                                Code.NEGATIVE_WEIGHT,
                                "At a correlation of " + Digits.exact(clustering.correlation())
                                        + ", a row that is much less precise than the others gets a negative weight in "
                                        + names
                                        + ", so the merged estimate may lie outside those of all its rows. Give a lower {{within_correlation}}, or choose one row with {{where}}.")
                        .about("within_correlation"));
    }

    /** Warns of the clusters whose rows differ in a column. */
    Optional<Message> spanning(String column) {
        return named(cluster -> cluster.stream()
                                .map(row -> row.columns.text(column))
                                .distinct()
                                .count()
                        > 1)
                .map(names -> Message.of(
                                Code.CLUSTER_SPANS_SUBGROUPS,
                                "The rows of " + names + " differ in " + column
                                        + ", so once merged they belong to none of its subgroups, and are listed under (mixed). Pool each subgroup on its own with {{where}}.")
                        .about("subgroups"));
    }

    private Optional<String> named(Predicate<List<Pool.Member>> affected) {
        List<String> names = rows.entrySet().stream()
                .filter(cluster -> affected.test(cluster.getValue()))
                .map(Map.Entry::getKey)
                .toList();

        return names.isEmpty()
                ? Optional.empty()
                : Optional.of((names.size() == 1 ? "the cluster " : "the clusters ") + Names.listed(names, MOST_NAMED));
    }
}
