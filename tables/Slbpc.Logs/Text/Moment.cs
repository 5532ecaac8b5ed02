using System.Globalization;
using System.Runtime.CompilerServices;

namespace Slbpc.Logs.Text;

/// <summary>A date, a time of day or both, in seconds. The default is text that holds neither.</summary>
/// <param name="Length">The characters that it took.</param>
internal readonly record struct Moment(double Seconds, bool HasDate, bool HasTime, int Length)
{
    public const double Day = 86_400;

    public bool Exists => HasDate || HasTime;

    /// <summary>The moment that a whole cell gives.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="monthFirst">Whether 03/04/2025 is in March.</param>
    public static Moment Of(ReadOnlySpan<char> cell, bool monthFirst = false)
    {
        cell = cell.Trim("[]");
        Moment moment = AtStartOf(cell, monthFirst);
        if (moment.Exists && cell[moment.Length..] is "" or " UTC" or " GMT")
        {
            return moment;
        }

        // Such as "4 Mar 2025 09:00:00".
        bool mayNameMonth = cell.Length is > 14 and < 40 && cell.Count(':') >= 2 && cell.ContainsAnyInRange('a', 'z');
        return mayNameMonth && DateTime.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime named)
            ? new Moment(named.Ticks / (double)TimeSpan.TicksPerSecond, HasDate: true, HasTime: true, cell.Length)
            : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moment AtStartOf(ReadOnlySpan<char> text, bool monthFirst = false)
    {
        var date = new Scanner(text);
        double days = date.Date(monthFirst);
        bool hasDate = !double.IsNaN(days);
        var time = hasDate ? date : new Scanner(text);
        time.Skip(hasDate ? "T_, " : "");
        double seconds = time.TimeOfDay();
        return !double.IsNaN(seconds) ? new Moment((hasDate ? days * Day : 0) + seconds, hasDate, HasTime: true, time.At)
            : hasDate ? new Moment(days * Day, HasDate: true, HasTime: false, date.At)
            : default;
    }

    private ref struct Scanner(ReadOnlySpan<char> text)
    {
        private const int MostDigits = 9;

        private readonly ReadOnlySpan<char> _text = text;

        public int At { get; private set; }

        private readonly char Next => At < _text.Length ? _text[At] : '\0';

        public void Skip(ReadOnlySpan<char> letters) => At = letters.IsEmpty ? At : _text.Length - _text[At..].TrimStart(letters).Length;

        /// <summary>Days since the year 1, or NaN.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Date(bool monthFirst)
        {
            var (first, firstDigits) = Digits();
            char mark = Next;
            if (firstDigits == 0 || mark is not ('-' or '/' or '.') || !Take(mark) || Digits() is not (int second, 1 or 2) || !Take(mark))
            {
                return double.NaN;
            }

            var (third, thirdDigits) = Digits();
            int lateYear = thirdDigits == 4 ? third : thirdDigits == 2 ? 2000 + third : 0;
            var (year, month, day) = firstDigits == 4 ? (first, second, third)
                : (monthFirst && first <= 12) || second > 12 ? (lateYear, first, second)
                : (lateYear, second, first);
            bool exists = year is >= 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
            return exists ? new DateOnly(year, month, day).DayNumber : double.NaN;
        }

        /// <summary>Seconds since midnight, less the zone's offset if there is one; or NaN.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double TimeOfDay()
        {
            if (Digits() is not (int hours, 1 or 2) || !Take(':') || Digits() is not ( < 60 and int minutes, 1 or 2))
            {
                return double.NaN;
            }

            double seconds = 0;
            if (Take(':'))
            {
                seconds = Digits() is ( <= 60 and int whole, 1 or 2) ? whole + Fraction() : double.NaN;
            }

            bool isAfternoon = Take(" PM") || Take(" pm");
            hours = isAfternoon || Take(" AM") || Take(" am") ? (hours % 12) + (isAfternoon ? 12 : 0) : hours;
            return (hours * 3600) + (minutes * 60) + seconds - ZoneSeconds();
        }

        private double Fraction()
        {
            var ahead = this;
            bool isPoint = ahead.Take('.');
            if ((isPoint || ahead.Take(',') || ahead.Take(':')) && ahead.Digits() is (int value, > 0 and int digits)
                && (isPoint || digits == 3))
            {
                this = ahead;
                return value / Math.Pow(10, digits);
            }

            return 0;
        }

        private int ZoneSeconds()
        {
            var ahead = this;
            int sign = ahead.Take('+') ? 1 : ahead.Take('-') ? -1 : 0;
            var (value, digits) = ahead.Digits();
            if (Take('Z') || sign == 0 || digits is not (2 or 4))
            {
                return 0;
            }

            var (hours, minutes) = digits == 4 ? (value / 100, value % 100) : (value, ahead.Take(':') ? ahead.Digits().Value % 60 : 0);
            this = ahead;
            return sign * ((hours * 3600) + (minutes * 60));
        }

        private bool Take(char letter)
        {
            bool isThere = Next == letter;
            At += isThere ? 1 : 0;
            return isThere;
        }

        private bool Take(string word)
        {
            bool isThere = _text[At..].StartsWith(word);
            At += isThere ? word.Length : 0;
            return isThere;
        }

        private (int Value, int Count) Digits()
        {
            var (value, count) = (0, 0);
            for (; char.IsAsciiDigit(Next); At++)
            {
                (value, count) = count < MostDigits ? ((value * 10) + (Next - '0'), count + 1) : (value, count);
            }

            return (value, count);
        }
    }
}
