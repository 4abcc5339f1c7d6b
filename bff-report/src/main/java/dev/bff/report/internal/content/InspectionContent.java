package dev.bff.report.internal.content;

import dev.bff.api.Message;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.meta.table.PinnedReading;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.JsonFormat;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How a table is understood, before anything is computed from it. */
public final class InspectionContent extends Content {
    private static final int SHOWN = 8;

    private final Dataset dataset;
    private final List<Pool.Member> members;

    public InspectionContent(Dataset dataset, Choices options) {
        super(options);
        this.dataset = dataset;
        members = dataset.members();
    }

    @Override
    public String title() {
        return "How " + dataset.name() + " is read";
    }

    @Override
    List<Model> models() {
        return members.stream().map(member -> member.study().model()).toList();
    }

    @Override
    List<String> ownNotes() {
        return dataset.notes(options.spelling);
    }

    @Override
    public Fields facts() {
        return members.isEmpty()
                ? Fields.of("Columns", String.join(", ", dataset.columns()))
                : Fields.of("Test", Provenance.varying(models(), Words::test))
                        .with("Effect", Provenance.varying(models(), Words::meaning))
                        .withAll(ReadingAccount.of(dataset).facts());
    }

    @Override
    public Table data() {
        return Table.of(
                "",
                members.stream()
                        .limit(SHOWN)
                        .map(member -> Fields.of("study", member.label())
                                .withAll(Records.inputs(member.study()))
                                .map())
                        .toList());
    }

    @Override
    public List<Table> tables() {
        var tables = new ArrayList<Table>();
        if (!members.isEmpty()) {
            tables.add(Table.of(
                    members.size() > SHOWN ? "The first " + SHOWN + " rows, as understood" : "The rows, as understood",
                    members.stream()
                            .limit(SHOWN)
                            .map(member -> Fields.of("Study", member.label())
                                    .with("Test", member.study().model().test().id())
                                    .with("Data", PoolWords.data(member))
                                    .map())
                            .toList()));
        }
        if (!dataset.otherReadings().isEmpty()) {
            tables.add(Table.of(
                    "",
                    dataset.otherReadings().stream()
                            .map(other -> Fields.of("Other readings that were weighed", spelled(other))
                                    .map())
                            .toList()));
        }
        if (!dataset.faults().isEmpty()) {
            tables.add(Table.of(
                    "",
                    dataset.faults().stream()
                            .map(fault ->
                                    Fields.of("Cannot be used", spelled(fault)).map())
                            .toList()));
        }
        return tables;
    }

    @Override
    public List<Message> warnings() {
        return Stream.concat(dataset.warnings().stream(), Pool.doubtsAbout(members).stream())
                .toList();
    }

    @Override
    public List<String> conclusions() {
        String account =
                members.size() + (members.size() == 1 ? " row is read as a study" : " rows are read as studies")
                        + ", with " + count(dataset.faults().size(), "fault") + " and "
                        + count(warnings().size(), "warning") + ".";
        return Stream.concat(
                        Stream.of(account),
                        dataset
                                .pinnedReading()
                                .map(this::spelled)
                                .filter(text -> !text.isEmpty())
                                .map(text -> "These options pin this reading: " + text)
                                .stream())
                .toList();
    }

    private String spelled(PinnedReading reading) {
        return Message.spell(reading.template(), options.spelling);
    }

    /** Returns a reading as the values of a request, and as text. */
    private Fields record(PinnedReading reading) {
        var values = new Fields();
        reading.test().ifPresent(test -> values.with(Setting.TEST, test));
        values.with(
                        "column",
                        reading.columns().entrySet().stream()
                                .map(pair -> pair.getKey() + "=" + pair.getValue())
                                .toList())
                .with("ignore_column", reading.ignored());
        return Fields.of("options", spelled(reading)).with("values", values);
    }

    private static String count(int number, String thing) {
        return (number == 0 ? "no" : Integer.toString(number)) + " " + thing + (number > 1 ? "s" : "");
    }

    @Override
    public Fields fields() {
        Fields fields = super.fields()
                .with(
                        "other_readings",
                        dataset.otherReadings().stream()
                                .map(other -> record(other).map())
                                .toList());
        dataset.pinnedReading().ifPresent(pinned -> fields.with("pinned", record(pinned)));
        return fields.with("studies_read", members.size())
                .with("reading", ReadingAccount.of(dataset).fields())
                .with("faults", JsonFormat.messages(dataset.faults(), this::spelled))
                .with("columns", dataset.columns())
                .with(
                        "first_lines",
                        dataset.firstRows().stream()
                                .map(row -> Fields.of("line", row.line())
                                        .with("cells", row.cells())
                                        .map())
                                .toList());
    }

    @Override
    public Fields provenance() {
        return Provenance.software(options.command).withAll(Provenance.file(dataset.name(), dataset.sha256()));
    }
}
