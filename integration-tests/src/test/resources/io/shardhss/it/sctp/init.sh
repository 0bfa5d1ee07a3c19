#!/bin/sh
# The first process of the guest. The kernel passes $folder, which has the script "command", and gets "status".
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
mount -t proc none /proc
mount -t sysfs none /sys
mkdir -p /dev/shm
mount -t tmpfs -o size=100% none /dev/shm # The MME crashes without it.
mount -t tmpfs none /run

# Without hmac, an SCTP socket cannot listen.
for module in fs/overlayfs/overlay crypto/hmac lib/crc-ccitt net/ipv6/ipv6 net/ipv4/udp_tunnel net/ipv6/ip6_udp_tunnel net/sctp/sctp; do
  insmod "/usr/lib/uml/modules/$(uname -r)/kernel/$module.ko"
done

# Programs need to write to /tmp, but the checkout may lie there, so it is not just covered.
mkdir /run/upper /run/work
mount -t overlay -o lowerdir=/tmp,upperdir=/run/upper,workdir=/run/work none /tmp
mount -t hostfs -o "$folder" none "$folder"

hostname localhost
ip link set lo mtu 1500 up # As on Ethernet, so that large messages are fragmented.

sh "$folder/command" > "$folder/guest.log" 2>&1
echo $? > "$folder/status"
sync
echo o > /proc/sysrq-trigger
sleep 10
