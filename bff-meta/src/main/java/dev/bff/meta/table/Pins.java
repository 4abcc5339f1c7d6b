package dev.bff.meta.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.bff.api.TestStatistic;
import dev.bff.core.internal.providers.Reserved;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Finds the choices under which a table has one reading. */
final class Pins {
    private Pins() {}

    /** Returns the choices that give these columns these inputs. Of two columns with one name, neither can be chosen. */
    static PinnedReading of(Header header, Optional<String> test, Map<Integer, String> used, Set<Integer> checked) {
        List<String> names = header.names();
        Multiset<String> counts = HashMultiset.create(names);
        IntPredicate hasOwnName = column ->
                counts.count(names.get(column)) == 1 && !names.get(column).isBlank();
        var columns = new LinkedHashMap<String, String>();
        used.forEach((column, input) -> {
            // Where the rows name their tests, "statistic" would not say whose it is.
            if (hasOwnName.test(column)
                    && Collections.frequency(used.values(), input) == 1
                    && (test.isPresent() || !input.equals(Reserved.STATISTIC))) {
                columns.put(input, names.get(column).strip());
            }
        });
        Optional<TestStatistic> reader = header.engine().tests().stream()
                .filter(known -> test.equals(Optional.of(known.id())))
                .findFirst();
        return new PinnedReading(
                test,
                columns,
                header.free().stream()
                        .filter(column -> hasOwnName.test(column)
                                && !used.containsKey(column)
                                && !checked.contains(column)
                                && header.engine().readsColumn(names.get(column))
                                && header.isParameterOf(reader, names.get(column)))
                        .map(column -> names.get(column).strip())
                        .toList());
    }
}
