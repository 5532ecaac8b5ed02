using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Slbpc.Fuzz;

namespace Slbpc.Tests.Logs;

/// <summary>The events are invented, with the keys that each server's documentation gives.</summary>
[TestClass]
public sealed class JsonLogTests
{
    private static readonly MadeLink Link = new(frames: 120);
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private static readonly Dictionary<string, Func<MadeFrame, string[]>> Servers = new()
    {
        ["The Things Stack"] = frame =>
        [
            $$$"""
            {"end_device_ids":{"device_id":"ash","dev_eui":"70B3","dev_addr":"26{{{frame.Counter / 50}}}"},
            "received_at":"{{{frame.Stamp}}}.1Z",
            "uplink_message":{"f_port":1,{{{Unless0("f_cnt", frame)}}}"decoded_payload":{"rssi":-40,
            "count":{{{3 * frame.Counter}}},"ok":false},
            "rx_metadata":[{"gateway_ids":{"gateway_id":"far"},"rssi":-121,"channel_rssi":-121,"timestamp":7},
            {"gateway_ids":{"gateway_id":"near"},"rssi":{{{frame.Rssi}}},"signal_rssi":-130,"snr":4,"location":{"source":"GPS"}}],
            "settings":{"data_rate":{"lora":{"bandwidth":125000,"spreading_factor":9}} },"consumed_airtime":"0.2s"}}
            """,
            """{"end_device_ids":{"device_id":"elm"},"join_accept":{"session_key_id":"AA=="}}""",
            """{"end_device_ids":{"device_id":"ash"},"downlink_sent":{"f_port":1,"f_cnt":900,"confirmed":true}}""",
        ],
        ["ChirpStack 4"] = frame =>
        [
            $$$"""
            {"time":"{{{frame.Stamp}}}+02:00","deviceInfo":{"deviceProfileName":"a","deviceName":"ash","devEui":"01"},"dr":3,
            {{{Unless0("fCnt", frame)}}}"fPort":2,"confirmed":false,"object":{"scans":[{"rssi":-50},{"rssi":-60}]},
            "rxInfo":[{"gatewayId":"near","uplinkId":{{{frame.Counter}}},"rssi":{{{frame.Rssi}}},"snr":4,"crcStatus":"CRC_OK"}],
            "txInfo":{"modulation":{"lora":{"bandwidth":125000,"spreadingFactor":9}} }}
            """,
            """{"deviceInfo":{"deviceName":"ash"},"margin":7,"batteryLevel":90}""",
            """{"deviceInfo":{"deviceName":"ash"},"acknowledged":false,"fCntDown":4}""",
        ],
        ["ChirpStack 3"] = frame =>
        [
            $$$"""
            {"deviceName":"ash","devEUI":"AQ==","rxInfo":[{"gatewayID":"AA==","time":null,"rssi":{{{frame.Rssi}}},"loRaSNR":4}],
            "txInfo":{"loRaModulationInfo":{"bandwidth":125,"spreadingFactor":9}},"fCnt":{{{frame.Counter}}},"fPort":2,
            "objectJSON":"{\"rssi\":-3}","publishedAt":"{{{frame.Stamp}}}.147679917Z"}
            """,
            """{"deviceName":"ash","devAddr":"AA==","rxInfo":[{"gatewayID":"AA==","rssi":-60}],"dr":0}""",
            """{"deviceName":"ash","fCnt":7,"gatewayID":"AA==","txInfo":{"power":27}}""",
        ],
        ["Helium"] = frame =>
        [
            $$"""
            {"dev_eui":"01","fcnt":{{frame.Counter}},"hotspots":[{"name":"a-b-c","rssi":-125,"snr":-9,"spreading":"SF9BW125",
            "status":"success"},
            {"name":"d-e-f","rssi":{{frame.Rssi}},"snr":4,"spreading":"SF9BW125","status":"success"}],"id":"7f","name":"ash",
            "reported_at":{{(long)(frame.Time - DateTime.UnixEpoch).TotalMilliseconds}}}
            """,
        ],
        ["a packet forwarder"] = frame =>
        [
            $$"""
            {"rxpk":[{"time":"{{frame.Stamp}}Z","tmst":5,"stat":1,"datr":"SF9BW125","rssi":{{frame.Rssi}},"lsnr":4,
            "data":"{{Convert.ToBase64String([0x40, 1, 2, 3, 4, 0, (byte)frame.Counter, 0, 1, 9, 9, 9, 9, 9])}}"}]}
            """,
            """{"stat":{"rxnb":2,"rxok":2}}""",
        ],
    };

    private static readonly Dictionary<string, Func<string[], string>> Layouts = new()
    {
        ["lines"] = events => string.Join('\n', events),
        ["lines after a topic"] = events => "connected\n" + string.Concat(events.Select(line => $"v3/app/up {line}\r\n")),
        ["lines, each wrapped"] = events => string.Concat(events.Select(line => $"{{\"result\":{line}}}\n\n")),
        ["an array on one line"] = events => $"[{string.Join(',', events)}]",
        ["an array, newest first"] = events => $"[\n{string.Join(",\n", events.Reverse())}\n]",
        ["a wrapping object"] = events => $"{{\"count\":3,\"page\":{{\"items\":[{string.Join(',', events)}]}},\"next\":null}}",
        ["a key for each"] = events => $"{{{string.Join(',', events.Select((line, at) => $"\"-N{at}\":{line}"))}}}",
        ["indented, end to end"] = events => string.Join('\n', events.Select(line => JsonNode.Parse(line).ToJsonString(Indented))),
    };

    public static IEnumerable<(string, string)> Forms => from server in Servers.Keys from layout in Layouts.Keys select (server, layout);

    [TestMethod]
    [DynamicData(nameof(Forms))]
    public void EventsReadTheSameInAnyLayout(string server, string layout)
    {
        PacketLog log = LogText.Read(Layouts[layout](EventsOf(server)));
        Link.AssertIs(log);
        Assert.IsEmpty(log.Warnings, string.Join('\n', log.Warnings));
        Assert.AreEqual(10, log.IntervalS.Value, 1e-3);
        Assert.IsTrue(log.Attempts.All(attempt => attempt is { SpreadingFactor: 9, BandwidthHz: 125_000, SnrDb: 4 or float.NaN }));
    }

    [TestMethod]
    public void ADocumentMayBeUtf16OrGzipped()
    {
        string document = Layouts["a wrapping object"](EventsOf("The Things Stack"));
        Link.AssertIs(LogText.Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(document)]));
        Link.AssertIs(LogText.Read(Workbooks.Gzip([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(document)])));
    }

    [TestMethod]
    public void AGatewayThatIsNamedCountsAlone()
    {
        string text = Layouts["lines"](EventsOf("The Things Stack"));
        var far = LogText.Read(text, new LogOptions { Gateway = "FAR" }).Attempts.Where(attempt => attempt.Received).ToArray();
        Assert.AreEqual((Link.Heard.Count(), -121f, 0f), (far.Length, far.Max(attempt => attempt.RssiDbm), far[0].SnrDb));
        Assert.Contains("has no gateway \"roof\". It has \"far\"", LogText.Refusal(text, new LogOptions { Gateway = "roof" }));
    }

    [TestMethod]
    public void AKeyIsChosenByItsPathOrItsEnd()
    {
        string text = Layouts["lines"](EventsOf("The Things Stack"));
        Assert.AreEqual(-40, LogText.Read(text, LogText.Choosing(ColumnRole.Rssi, "decoded_payload.rssi")).Attempts[0].RssiDbm);
    }

    [TestMethod]
    public void AGarbledLineSpoilsNoOther()
    {
        PacketLog log = LogText.Read("q\":0,\"rssi\":-9}\n{\"seq\":1,\"rssi\":-90}\n{\"seq\":2,\"rssi\":\n{\"seq\":3,\"rssi\":-91}\n"
            + "{\"seq\":4,\"rssi\":NaN}\n{\"seq\":5,\"rssi\":-92}\n{\"seq\":6,\"rssi\":-93}\n");
        Assert.AreEqual(("R.R.RR", 2), (log.Pattern(), log.SkippedRows));
    }

    [TestMethod]
    public void ANaNInsideQuotesIsText()
    {
        string lines = string.Concat(Enumerable.Range(1, 20).Select(frame =>
            $$"""{"device":"{{(frame % 2 == 0 ? "NaNo" : "nullo")}}","seq":{{(frame + 1) / 2}},"rssi":-90,"snr":NaN}""" + "\n"));

        Assert.Contains("NaNo", Assert.ThrowsExactly<Slbpc.Tables.InputException>(() => LogText.Read(lines)).Message);
    }

    [TestMethod]
    public void ADocumentThatWasCutOffKeepsItsWholeRecords()
    {
        PacketLog log = LogText.Read("[{\"seq\":1,\"rssi\":-90},\n{\"seq\":3,\"rssi\":-91},\n{\"seq\":4,\"rssi\":-9");
        Assert.AreEqual("R.R", log.Pattern());
        Assert.Contains("link.csv(3): 1 row is garbled", log.Warnings.Single());
    }

    [TestMethod]
    [DataRow("{{\"ash\":[{0}],\"elm\":[{1}]}}")]
    [DataRow("[{{\"device\":\"ash\",\"packets\":[{0}]}},{{\"device\":\"elm\",\"packets\":[{1}]}}]")]
    public void ASenderMayBeNamedOutsideItsRecords(string document)
    {
        static string Packets(MadeLink link) =>
            link.Lines(frame => $"{{\"seq\":{frame.Counter},\"rssi\":{frame.Rssi}}},").TrimEnd('\n', ',');
        string text = string.Format(null, document, Packets(new MadeLink(2)), Packets(Link));
        Assert.Contains("\"ash\"", LogText.Refusal(text));
        Link.AssertIs(LogText.Read(text, new LogOptions { Senders = ["elm"] }));
    }

    [TestMethod]
    public void OfAMeshOnlyTheFirstHopCounts() => Link.AssertIs(LogText.Read(Link.Lines(frame =>
        $"{{\"src\":4,\"hops\":[{{\"addr\":4,\"rssi\":{frame.Rssi}}},{{\"addr\":2,\"rssi\":-50}}],\"seqN\":{frame.Counter}}}")));

    [TestMethod]
    [DataRow("[\n{\n\"seq\":1,\n\"rssi\":-90\n}\n{\n\"seq\":2\n}]", "link.csv(6): the JSON is not valid")]
    [DataRow("{\"seq\":[1,2,3],\"rssi\":[-90,-91,-92]}", "an object for each packet")]
    [DataRow("{\"seq\":{\"0\":1,\"1\":2},\"rssi\":{\"0\":-90,\"1\":-91}}", "an object for each packet")]
    [DataRow("[{\"temperature\":-40.5},{\"temperature\":-41}]", "no column holds RSSI")]
    [DataRow("{\"seq\":1,\"rssi\":-9 0}\n{\"seq\":2,\"rssi\":-9 1}\n", "no record can be read")]
    public void OtherJsonIsRefusedWithTheCause(string text, string expected) => Assert.Contains(expected, LogText.Refusal(text));

    [TestMethod]
    public void JsonPastALimitIsRefused()
    {
        Assert.Contains("limit of 64 levels", LogText.Refusal(new string('[', 100_000)));
        Assert.Contains("limit of 64 levels", LogText.Refusal(string.Concat(Enumerable.Repeat("{\"a\":", 100))));
        Assert.Contains("limit of 4 MB", LogText.Refusal($"[{{\"a\":\"{new string('x', 9 << 20)}\"}}]"));
    }

    private static string Unless0(string key, MadeFrame frame) => frame.Counter == 0 ? "" : $"\"{key}\":{frame.Counter},";

    /// <summary>Every uplink, and now and then the server's other events.</summary>
    private static string[] EventsOf(string server) =>
        [.. Link.Heard.SelectMany(frame => Servers[server](frame).Take(frame.Counter % 10 == 1 ? 3 : 1))
            .Select(text => text.Replace("\n", ""))];
}
