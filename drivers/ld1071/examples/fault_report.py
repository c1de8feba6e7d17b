"""List the open and shorted LEDs of two LD1071s whose last DOUT comes back to GPIO 6.

Try it with: ledchain run fault_report.py --fault open=3 --fault short=20
"""

from ledchain import LD1071

pwm = LD1071(data=2, clock=3, strobe=4, pwm_clock=5, chips=2, dout=6, rext=1000, milliamps=15)
pwm.fill(4000)
pwm.show()

try:
    print("%d chips, %.1f mA a channel" % (pwm.count_chips(), pwm.milliamps))
    for kind in ("open", "short"):
        places = ["chip %d OUT%d" % divmod(channel, 16) for channel in pwm.find_faults(kind)]
        print("%s: %s" % (kind, ", ".join(places) or "none"))
except OSError as error:
    print(error)
