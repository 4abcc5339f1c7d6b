package dev.bff.server;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Digits;
import dev.bff.report.internal.format.Medium;
import dev.bff.service.Command;
import dev.bff.service.Service;
import dev.bff.service.internal.wire.Answers;
import dev.bff.service.internal.wire.Failure;
import dev.bff.service.internal.wire.JsonTree;
import dev.bff.service.internal.wire.WireRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** Runs commands within the server's limits: on the queue, the body, the work, the time and the answer. */
final class Admission {
    static final int QUEUE = 32;
    static final int MOST_ROWS = 5000;
    static final int MOST_VALUES = 25_000;
    static final int LARGEST_ANSWER = 16 << 20;

    private final Service service;
    private final Duration timeout;
    private final Semaphore places;
    private final Turns turns;

    Admission(Service service, WebServer.Settings settings) {
        this.service = service;
        timeout = settings.timeout();
        places = new Semaphore(settings.workers() + QUEUE);
        turns = new Turns(settings.workers());
    }

    Reply answer(Command command, Exchange exchange) {
        Optional<Medium> medium = exchange.medium(Answers.mediaOf(command));
        if (medium.isEmpty()) {
            return Reply.refusal(
                    406,
                    Code.NOT_ACCEPTABLE,
                    command.name() + " answers in "
                            + Answers.mediaOf(command).stream()
                                    .map(Medium::type)
                                    .collect(Collectors.joining(", "))
                            + ": accept one of them.");
        }
        if (!places.tryAcquire()) {
            return Reply.refusal(
                    503,
                    Code.BUSY,
                    "The server has " + QUEUE + " requests waiting, which is the limit: try again in a moment.");
        }
        long deadline = System.nanoTime() + timeout.toNanos();
        try (var watch = new Watch(turns, deadline, exchange::isAbandoned)) {
            Optional<byte[]> body = exchange.body(deadline);
            return body.isPresent()
                    ? compute(command, medium.get(), body.get(), watch)
                    : Reply.refusal(
                            413,
                            Code.TOO_LARGE,
                            "The request is larger than " + (Exchange.LARGEST_BODY >> 20)
                                    + " MB, which is the limit here: use the command line.");
        } catch (CancellationException e) {
            return Reply.refusal(
                    503,
                    Code.TIMEOUT,
                    "The request took more than " + Digits.exact(timeout.toMillis() / 1e3)
                            + " seconds, which is the limit here: ask for less, or use the command line.");
        } catch (IOException e) {
            return Reply.refusal(
                    400, Code.BAD_REQUEST, "The request's body did not arrive whole and in time: send it again.");
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            return Reply.of(Failure.of(e));
        } finally {
            places.release();
        }
    }

    private Reply compute(Command command, Medium medium, byte[] body, Watch watch) throws IOException {
        WireRequest wire = WireRequest.of(JsonTree.read(body));
        var answer = new Bounded();
        Answers.write(
                medium,
                service.withMonitor(watch),
                command,
                new WireRequest(wire.request().limitedTo(MOST_VALUES).limitedToRows(MOST_ROWS), wire.figure()),
                answer);
        // A check that was cancelled counts as failed, and that must not pass for its result.
        if (watch.hasStopped()) {
            throw new CancellationException();
        }
        return Reply.of(200, medium.type(), answer.toByteArray());
    }

    private static final class Bounded extends ByteArrayOutputStream {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() + length > LARGEST_ANSWER) {
                throw InvalidInputException.of(
                        Code.TOO_LARGE,
                        "omega",
                        "The answer is larger than " + (LARGEST_ANSWER >> 20)
                                + " MB, which is the limit here: ask for less, or use the command line.");
            }
            super.write(bytes, offset, length);
        }
    }
}
