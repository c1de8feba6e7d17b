"""A wave of light crosses two LD1071s, and fades out."""

import time

from ledchain import LD1071

pwm = LD1071(data=2, clock=3, strobe=4, pwm_clock=5, chips=2)

for step in range(-8, len(pwm) + 9):
    for channel in range(len(pwm)):
        pwm[channel] = pwm.level(max(0, 255 - 32 * abs(channel - step)))
    pwm.show()
    time.sleep(0.03)
