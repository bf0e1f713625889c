package dev.tertium.workbench.playground;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The server, on loopback, as its clients see it. */
class PlaygroundTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private static final String DIGITS =
      "CREATE TABLE d (n INT); INSERT INTO d VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)";

  private static final String ENDLESS_JOIN =
      Vector.range(0, 12).map(i -> "d d" + i).mkString("SELECT COUNT(*) FROM ", ", ", "");

  /** With this much time only the limits that count work are met, on a machine of any speed. */
  private static final Duration AMPLE = Duration.ofHours(1);

  private static Playground playground;

  @BeforeAll
  static void start() throws IOException {
    playground = serving(new ServerLimits(1 << 16, AMPLE, 64, 2, AMPLE));
  }

  @AfterAll
  static void stop() {
    playground.close();
  }

  @Test
  void servesThePageAndNothingElse() throws IOException {
    assertThat(exchange("GET /", "Host: localhost"))
        .startsWith("HTTP/1.1 200")
        .containsIgnoringCase("content-security-policy: default-src 'self'")
        .contains("<title>Tertium");
    assertThat(exchange("GET /ace.js", "Host: class.test:80")).startsWith("HTTP/1.1 200");
    for (String path :
        List.of("/../Tertium.class", "/Assets.class", "/%2e%2e/pom.xml", "/missing.js")) {
      assertThat(exchange("GET " + path, "Host: localhost")).startsWith("HTTP/1.1 404");
    }
    assertThat(exchange("GET /api/run", "Host: localhost")).startsWith("HTTP/1.1 405");
  }

  @Test
  void refusesOtherSites() throws IOException {
    String json = "Content-Type: application/json";
    assertThat(exchange("GET /", "Host: other.test")).startsWith("HTTP/1.1 403");
    assertThat(exchange("GET /", "Host: localhost.other.test")).startsWith("HTTP/1.1 403");
    assertThat(exchange("GET /")).startsWith("HTTP/1.1 403");
    for (String origin : List.of("http://other.test", "null", "http://localhost:1")) {
      assertThat(exchange("POST /api/run", "Host: localhost", json, "Origin: " + origin))
          .startsWith("HTTP/1.1 403");
    }
    assertThat(exchange("POST /api/run", "Host: localhost", "Content-Type: text/plain"))
        .startsWith("HTTP/1.1 415");
    assertThat(exchange("POST /api/run", "Host: localhost", json, "Origin: http://localhost"))
        .startsWith("HTTP/1.1 200");
  }

  @Test
  void refusesALargeRequestAndReadsNoFile() throws Exception {
    assertThat(message(run(playground, "SELECT 1" + " ".repeat(1 << 20))))
        .contains("larger than 64 KiB");
    assertThat(message(run(playground, Path.of("pom.xml").toAbsolutePath().toString())))
        .startsWith("unexpected /");
  }

  @Test
  void thirtyClientsAreAllAnsweredThoughOneSendsEndlessQueries() throws Exception {
    List<Callable<Seq<String>>> clients = new ArrayList<>();
    clients.add(
        () ->
            Vector.of(
                message(
                    run(
                        playground,
                        "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) TABLE c")),
                message(
                    run(
                        playground,
                        "WITH RECURSIVE c(t) AS (SELECT 'x' UNION ALL SELECT t || t FROM c) TABLE c")),
                message(run(playground, ENDLESS_JOIN)),
                message(
                    run(
                        playground,
                        Vector.range(0, 60)
                            .map(i -> "c%d AS (TABLE c%d UNION TABLE c%2$d)".formatted(i + 1, i))
                            .mkString("WITH c0 AS (TABLE d), ", ", ", " TABLE c60")))));
    for (int client = 1; client < 30; client++) {
      String query = "SELECT " + client + " + MAX(n) FROM d";
      clients.add(() -> Vector.of(cell(run(playground, query)), cell(run(playground, query))));
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    try {

      List<Future<Seq<String>>> answers = threads.invokeAll(clients);
      assertThat(answers.get(0).get())
          .zipSatisfy(
              List.of("1000 rounds", "too long", "rows of work", "operations"),
              (refusal, limit) -> assertThat(refusal).contains(limit));
      for (int client = 1; client < 30; client++) {
        assertThat(answers.get(client).get()).containsOnly(Integer.toString(client + 9));
      }
      assertThat(cell(run(playground, "SELECT 'up'"))).isEqualTo("up");
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void workEndsWhenItsTimeIsUp() throws Exception {
    try (Playground hurried = serving(new ServerLimits(1 << 16, Duration.ZERO, 64, 1, AMPLE))) {
      assertThat(message(run(hurried, ENDLESS_JOIN))).containsAnyOf("time is up", "takes longer");
    }
  }

  @Test
  void saysSoWhenNoWorkerComesFree() throws Exception {
    try (Playground full =
        serving(new ServerLimits(1 << 16, Duration.ofSeconds(1), 64, 0, Duration.ZERO))) {
      assertThat(message(run(full, "SELECT 1"))).isEqualTo("the server is busy");
    }
  }

  private static Playground serving(ServerLimits limits) throws IOException {
    return Playground.start(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
        Vector.of("class.test"),
        limits,
        Vector.empty());
  }

  private static JsonNode run(Playground server, String query)
      throws IOException, InterruptedException {
    String body =
        JSON.createObjectNode().put("schema", DIGITS).put("query", query).toPrettyString();
    HttpRequest request =
        HttpRequest.newBuilder(server.address().resolve("api/run"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return JSON.readTree(CLIENT.send(request, HttpResponse.BodyHandlers.ofString()).body());
  }

  private static String message(JsonNode answer) {
    return answer.at("/error/message").asText();
  }

  private static String cell(JsonNode answer) {
    return answer.at("/results/3vl/rows/0/0").asText(answer.toString());
  }

  /** A request with just these headers, which the JDK's client would not let us choose. */
  private static String exchange(String request, String... headers) throws IOException {
    URI address = playground.address();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), address.getPort())) {
      String head =
          Vector.of(headers)
              .prepend(request + " HTTP/1.1")
              .mkString("", "\r\n", "\r\nContent-Length: 2\r\nConnection: close\r\n\r\n{}");
      socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
