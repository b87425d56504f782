
/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;
/*!40103 SET @OLD_TIME_ZONE=@@TIME_ZONE */;
/*!40103 SET TIME_ZONE='+00:00' */;
/*!40014 SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0 */;
/*!40014 SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;
/*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES, SQL_NOTES=0 */;
DROP TABLE IF EXISTS `auth_group`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_group` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(150) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_group_name_a6ea08ec_key` (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_group` DISABLE KEYS */;
/*!40000 ALTER TABLE `auth_group` ENABLE KEYS */;
DROP TABLE IF EXISTS `auth_group_permissions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_group_permissions` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `group_id` int(11) NOT NULL,
  `permission_id` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_group_permissions_group_id_permission_id_0cd325b0_uniq` (`group_id`,`permission_id`),
  KEY `auth_group_permissions_group_id_b120cbf9` (`group_id`),
  KEY `auth_group_permissions_permission_id_84c5c92e` (`permission_id`),
  CONSTRAINT `auth_group_permissions_group_id_b120cbf9_fk` FOREIGN KEY (`group_id`) REFERENCES `auth_group` (`id`),
  CONSTRAINT `auth_group_permissions_permission_id_84c5c92e_fk` FOREIGN KEY (`permission_id`) REFERENCES `auth_permission` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_group_permissions` DISABLE KEYS */;
/*!40000 ALTER TABLE `auth_group_permissions` ENABLE KEYS */;
DROP TABLE IF EXISTS `auth_permission`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_permission` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(255) NOT NULL,
  `content_type_id` int(11) NOT NULL,
  `codename` varchar(100) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_permission_content_type_id_codename_01ab375a_uniq` (`content_type_id`,`codename`),
  KEY `auth_permission_content_type_id_2f476e4b` (`content_type_id`),
  CONSTRAINT `auth_permission_content_type_id_2f476e4b_fk` FOREIGN KEY (`content_type_id`) REFERENCES `django_content_type` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=57 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_permission` DISABLE KEYS */;
INSERT INTO `auth_permission` VALUES
(1,'Can add author',1,'add_author'),
(2,'Can change author',1,'change_author'),
(3,'Can delete author',1,'delete_author'),
(4,'Can view author',1,'view_author'),
(5,'Can add category',2,'add_category'),
(6,'Can change category',2,'change_category'),
(7,'Can delete category',2,'delete_category'),
(8,'Can view category',2,'view_category'),
(9,'Can add link',3,'add_link'),
(10,'Can change link',3,'change_link'),
(11,'Can delete link',3,'delete_link'),
(12,'Can view link',3,'view_link'),
(13,'Can add post',4,'add_post'),
(14,'Can change post',4,'change_post'),
(15,'Can delete post',4,'delete_post'),
(16,'Can view post',4,'view_post'),
(17,'Can add tag',5,'add_tag'),
(18,'Can change tag',5,'change_tag'),
(19,'Can delete tag',5,'delete_tag'),
(20,'Can view tag',5,'view_tag'),
(21,'Can add content type',6,'add_contenttype'),
(22,'Can change content type',6,'change_contenttype'),
(23,'Can delete content type',6,'delete_contenttype'),
(24,'Can view content type',6,'view_contenttype'),
(25,'Can add permission',7,'add_permission'),
(26,'Can change permission',7,'change_permission'),
(27,'Can delete permission',7,'delete_permission'),
(28,'Can view permission',7,'view_permission'),
(29,'Can add group',8,'add_group'),
(30,'Can change group',8,'change_group'),
(31,'Can delete group',8,'delete_group'),
(32,'Can view group',8,'view_group'),
(33,'Can add user',9,'add_user'),
(34,'Can change user',9,'change_user'),
(35,'Can delete user',9,'delete_user'),
(36,'Can view user',9,'view_user'),
(37,'Can add session',11,'add_session'),
(38,'Can change session',11,'change_session'),
(39,'Can delete session',11,'delete_session'),
(40,'Can view session',11,'view_session'),
(41,'Can add site',12,'add_site'),
(42,'Can change site',12,'change_site'),
(43,'Can delete site',12,'delete_site'),
(44,'Can view site',12,'view_site'),
(45,'Can add flat page',13,'add_flatpage'),
(46,'Can change flat page',13,'change_flatpage'),
(47,'Can delete flat page',13,'delete_flatpage'),
(48,'Can view flat page',13,'view_flatpage'),
(49,'Can add log entry',14,'add_logentry'),
(50,'Can change log entry',14,'change_logentry'),
(51,'Can delete log entry',14,'delete_logentry'),
(52,'Can view log entry',14,'view_logentry'),
(53,'Can add specimen',15,'add_specimen'),
(54,'Can change specimen',15,'change_specimen'),
(55,'Can delete specimen',15,'delete_specimen'),
(56,'Can view specimen',15,'view_specimen');
/*!40000 ALTER TABLE `auth_permission` ENABLE KEYS */;
DROP TABLE IF EXISTS `auth_user`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_user` (
  `password` varchar(128) NOT NULL,
  `last_login` datetime(6) DEFAULT NULL,
  `username` varchar(150) NOT NULL,
  `first_name` varchar(150) NOT NULL,
  `last_name` varchar(150) NOT NULL,
  `email` varchar(254) NOT NULL,
  `is_staff` tinyint(1) NOT NULL,
  `is_active` tinyint(1) NOT NULL,
  `is_superuser` tinyint(1) NOT NULL,
  `date_joined` datetime(6) NOT NULL,
  `id` int(11) NOT NULL AUTO_INCREMENT,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_user_username_6821ab7c_key` (`username`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_user` DISABLE KEYS */;
INSERT INTO `auth_user` VALUES
('pbkdf2_sha256$1000000$24Gt9lvZRtp1T1h0ev4LzF$fMEdcsjLqFCHuBFZX+WSkJxe5zgi6xStKsDTdv486lQ=','2026-12-20 08:07:25.398000','admin','','','',1,1,1,'2026-12-20 08:07:24.725000',1),
('!mdHk3ng8kdywvmegkr45HQrctfDZcOsh2Kk8r5kL',NULL,'yuki-mori','','','yuki-mori@example.com',0,1,0,'2026-12-20 08:07:24.730000',2),
('!QjYKkWmuXLWTEfd3wVUg2B5s4qh8fk7rPuiFTs10',NULL,'tomas-reyes','','','tomas-reyes@example.com',0,1,0,'2026-12-20 08:07:24.744000',3),
('!Xm8gdUPZ4UYZCqaUXeid7zrtUlEzbfSxlrduDTRO',NULL,'ann-weaver','','','ann-weaver@example.com',0,1,0,'2026-12-20 08:07:24.775000',4);
/*!40000 ALTER TABLE `auth_user` ENABLE KEYS */;
DROP TABLE IF EXISTS `auth_user_groups`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_user_groups` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `user_id` int(11) NOT NULL,
  `group_id` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_user_groups_user_id_group_id_94350c0c_uniq` (`user_id`,`group_id`),
  KEY `auth_user_groups_user_id_6a12ed8b` (`user_id`),
  KEY `auth_user_groups_group_id_97559544` (`group_id`),
  CONSTRAINT `auth_user_groups_group_id_97559544_fk` FOREIGN KEY (`group_id`) REFERENCES `auth_group` (`id`),
  CONSTRAINT `auth_user_groups_user_id_6a12ed8b_fk` FOREIGN KEY (`user_id`) REFERENCES `auth_user` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_user_groups` DISABLE KEYS */;
/*!40000 ALTER TABLE `auth_user_groups` ENABLE KEYS */;
DROP TABLE IF EXISTS `auth_user_user_permissions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `auth_user_user_permissions` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `user_id` int(11) NOT NULL,
  `permission_id` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `auth_user_user_permissions_user_id_permission_id_14a6b632_uniq` (`user_id`,`permission_id`),
  KEY `auth_user_user_permissions_user_id_a95ead1b` (`user_id`),
  KEY `auth_user_user_permissions_permission_id_1fbb5f2c` (`permission_id`),
  CONSTRAINT `auth_user_user_permissions_permission_id_1fbb5f2c_fk` FOREIGN KEY (`permission_id`) REFERENCES `auth_permission` (`id`),
  CONSTRAINT `auth_user_user_permissions_user_id_a95ead1b_fk` FOREIGN KEY (`user_id`) REFERENCES `auth_user` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `auth_user_user_permissions` DISABLE KEYS */;
/*!40000 ALTER TABLE `auth_user_user_permissions` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_author`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_author` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `user_id` int(11) NOT NULL,
  `name` varchar(100) NOT NULL,
  `email` varchar(254) NOT NULL,
  `active` tinyint(1) NOT NULL,
  `created_on` datetime(6) NOT NULL,
  `last_logged_in` datetime(6) DEFAULT NULL,
  `views` int(10) unsigned NOT NULL,
  `is_private` tinyint(1) NOT NULL,
  `default_exposure` varchar(10) NOT NULL,
  `default_category_id` bigint(20) DEFAULT NULL,
  `default_lifetime` smallint(5) unsigned DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `blog_author_user_id_bedbc289_key` (`user_id`),
  UNIQUE KEY `blog_author_email_8354ab3e_key` (`email`),
  KEY `blog_author_default_category_id_f9595fe4` (`default_category_id`),
  CONSTRAINT `blog_author_default_category_id_f9595fe4_fk` FOREIGN KEY (`default_category_id`) REFERENCES `blog_category` (`id`),
  CONSTRAINT `blog_author_user_id_bedbc289_fk` FOREIGN KEY (`user_id`) REFERENCES `auth_user` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_author` DISABLE KEYS */;
INSERT INTO `blog_author` VALUES
(1,2,'Yuki Mori','yuki-mori@example.com',1,'2026-12-20 08:07:24.730000',NULL,0,0,'public',NULL,NULL),
(2,3,'Tomás Reyes','tomas-reyes@example.com',1,'2026-12-20 08:07:24.745000',NULL,0,0,'public',NULL,NULL),
(3,4,'Ann Weaver','ann-weaver@example.com',1,'2026-12-20 08:07:24.775000',NULL,0,0,'public',NULL,NULL),
(4,1,'admin','user-1@example.invalid',1,'2026-12-20 08:07:25.405000','2026-12-20 08:07:25.398000',0,0,'public',NULL,NULL);
/*!40000 ALTER TABLE `blog_author` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_category`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_category` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `slug` varchar(100) NOT NULL,
  `author_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `blog_category_name_92eb1483_key` (`name`),
  UNIQUE KEY `blog_category_slug_92643dc5_key` (`slug`),
  KEY `blog_category_author_id_d8e39456` (`author_id`),
  CONSTRAINT `blog_category_author_id_d8e39456_fk` FOREIGN KEY (`author_id`) REFERENCES `blog_author` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_category` DISABLE KEYS */;
INSERT INTO `blog_category` VALUES
(1,'Notebook','notebook',1),
(2,'Kitchen','kitchen',2),
(3,'Workshop','workshop',1),
(4,'Growing','growing',3);
/*!40000 ALTER TABLE `blog_category` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_link`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_link` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `post_id` bigint(20) NOT NULL,
  `title` varchar(200) NOT NULL,
  `url` varchar(200) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `blog_link_post_id_b33896d4` (`post_id`),
  CONSTRAINT `blog_link_post_id_b33896d4_fk` FOREIGN KEY (`post_id`) REFERENCES `blog_post` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_link` DISABLE KEYS */;
/*!40000 ALTER TABLE `blog_link` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_post`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_post` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `title` varchar(200) NOT NULL,
  `slug` varchar(200) NOT NULL,
  `content` longtext NOT NULL,
  `cover` varchar(100) NOT NULL,
  `exposure` varchar(10) NOT NULL,
  `pub_date` datetime(6) NOT NULL,
  `expires_at` datetime(6) DEFAULT NULL,
  `views` int(10) unsigned NOT NULL,
  `author_id` bigint(20) NOT NULL,
  `category_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `blog_post_slug_b95473f2` (`slug`),
  KEY `blog_post_pub_date_09c1f28a` (`pub_date`),
  KEY `blog_post_author_id_dd7a8485` (`author_id`),
  KEY `blog_post_category_id_c326dbf8` (`category_id`),
  CONSTRAINT `blog_post_author_id_dd7a8485_fk` FOREIGN KEY (`author_id`) REFERENCES `blog_author` (`id`),
  CONSTRAINT `blog_post_category_id_c326dbf8_fk` FOREIGN KEY (`category_id`) REFERENCES `blog_category` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=27 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_post` DISABLE KEYS */;
INSERT INTO `blog_post` VALUES
(1,'Plot 14, and why we are writing this down','plot-14-and-why-we-are-writing-this-down','After four years on the waiting list, the three of us have a key, a leaning shed and two hundred square metres of bramble. One of us grows, one cooks and one mends.\n\nThis notebook is for remembering what we tried and what came of it. We expect to be wrong often, and will say so when we are.','','public','2026-02-11 08:07:24.734000',NULL,0,1,1),
(2,'Onions, slowly','onions-slowly','Recipes claim that onions caramelise in ten minutes. They take fifty, and no trick shortens it without your tasting the shortcut.\n\nSo do a great many at once. Fill your widest pan, add salt and butter, keep the heat low and scrape the bottom whenever you pass. Freeze them by the spoonful, and ten minutes becomes true.','','public','2026-02-24 08:07:24.747000',NULL,0,2,2),
(3,'Labels that last a season','labels-that-last-a-season','I wrote the same word on twelve labels with twelve different pens and left them outside for a year. Every so-called permanent marker had faded by August.\n\nThe winner was a soft pencil. For anything that must last longer, press the name into a strip cut from a drinks can with an empty ballpoint, and fold the edges over.','','public','2026-03-09 08:07:24.764000',NULL,0,1,3),
(4,'Sowing on a windowsill','sowing-on-a-windowsill','A windowsill is warm and dim, which is a recipe for tall, pale seedlings that faint when they meet the weather. The cure is to sow later than you want to.\n\nTurn the tray every day, stand a sheet of white card behind it and move it somewhere cooler as soon as the seeds are up. An April sowing nearly always catches a February one.','','public','2026-03-22 08:07:24.777000',NULL,0,3,4),
(5,'The year I stopped digging','the-year-i-stopped-digging','It began with a bad back, not a conviction. I spread compost on top of two beds, planted straight into it and dug the other two as usual when I could.\n\nThe harvests were much the same. The difference was in the weeds, since I had stopped bringing their seeds up to the light. The spade now comes out for trees and parsnips.','','public','2026-04-04 08:07:24.785000',NULL,0,3,4),
(6,'Rhubarb, roasted and not stewed','rhubarb-roasted-and-not-stewed','Stewed rhubarb turns to string. Roasted, it keeps its shape and its colour. Lay finger lengths in one layer, scatter with sugar and orange zest, and cover the dish.\n\nFifteen minutes in a moderate oven is usually enough. Keep the pink syrup for drinks, and put the leaves on the compost heap, since they are not for eating.','','public','2026-04-17 08:07:24.794000',NULL,0,2,2),
(7,'Bean poles that survive August','bean-poles-that-survive-august','A row of runner beans in full leaf is a sail. Mine went over in the first summer gale, and the reason was plain: plenty of uprights and not one diagonal.\n\nPush hazel poles a foot into the ground, lash them to a ridge and brace each end with a slanting pole. Cross them at chest height, and the beans hang outside where you can see them.','','public','2026-04-30 08:07:24.802000',NULL,0,1,3),
(8,'In defence of the untidy corner','in-defence-of-the-untidy-corner','The committee has written to me about the nettles. I have written back to say that they are a crop: soup in April, plant food in June and caterpillars all summer.\n\nWe have agreed on one square metre, with an edge clipped so neatly that it looks deliberate. A sharp edge, it turns out, excuses almost anything behind it.','','public','2026-05-13 08:07:24.810000',NULL,0,2,1),
(9,'A pond the size of a washing-up bowl','a-pond-the-size-of-a-washing-up-bowl','It is the size of a washing-up bowl because it is one. I sank it to the rim, built a ramp of stones so that anything which falls in can climb out, and let the rain fill it.\n\nSparrows came on the first day and a frog in the fifth week. I cannot prove that there are fewer slugs, but I enjoy the thought.','','public','2026-05-26 08:07:24.818000',NULL,0,1,3),
(10,'Pinching out tomatoes without fear','pinching-out-tomatoes-without-fear','First read the packet. Bush tomatoes want to be left alone. Cordon tomatoes want to become a hedge, and it is your task to stop them.\n\nThe shoots to remove grow from the angle between a leaf and the main stem. Snap them off while they are small. If you miss one until it is a foot long, stand it in water and you will have another plant in ten days.','','public','2026-06-08 08:07:24.830000',NULL,0,3,4),
(11,'Crème fraîche, radishes, salt','crème-fraîche-radishes-salt','This is hardly a recipe. Pull the radishes when they are no bigger than the top of your thumb, rinse them under the tap by the shed and leave the leaves on as a handle.\n\nDip in cream, then in salt. Eat with yesterday\'s bread, standing up. It is the first meal of the year that comes from the plot, and no later one quite matches it.','','public','2026-06-21 08:07:24.839000',NULL,0,2,2),
(12,'A new handle for an old spade','a-new-handle-for-an-old-spade','The blade was forged before I was born and has decades left in it. The handle had one stubborn parsnip left in it. An ash replacement costs a quarter of the price of a worse spade.\n\nGrind off the rivet, drive out the stump and shave the new shaft a little at a time until it seats. Sand away the varnish, which raises blisters, and rub in linseed oil.','','public','2026-07-04 08:07:24.848000',NULL,0,1,3),
(13,'Water less often, and for longer','water-less-often-and-for-longer','A daily sprinkle wets the top inch and teaches roots to stay there. Push a finger into the bed after watering and you will be surprised how soon you reach dust.\n\nGive each bed a thorough soak once a week, early in the day, then cover the damp ground with clippings. Pots and new seedlings are the exceptions, and will tell you so.','','public','2026-07-17 08:07:24.855000',NULL,0,3,4),
(14,'Courgettes: terms of surrender','courgettes-terms-of-surrender','Two plants are enough for a street. We have six. The neighbours have stopped answering the door, so I have learnt the one recipe that makes a kilogram vanish.\n\nSlice them thinly and cook them in olive oil with garlic for a full hour, stirring now and then, until they collapse into a golden jam. Spread it on toast or loosen it with pasta water.','','public','2026-07-30 08:07:24.864000',NULL,0,2,2),
(15,'An hour with the bumblebees','an-hour-with-the-bumblebees','I meant to weed the onions and sat down by the borage instead. I counted four kinds of bumblebee, one of which bites a hole in the back of the bean flowers and takes the nectar without paying.\n\nThe expensive double dahlias had no visitors at all. The marjoram that sowed itself in the path had dozens. I have taken the hint.','','public','2026-08-12 08:07:24.872000',NULL,0,3,1),
(16,'The water butt that finally stopped leaking','the-water-butt-that-finally-stopped-leaking','For three summers I blamed the tap. I changed its washer twice and wound on enough tape to mend a boat. The fault was the stand, which had sunk at one corner and was twisting the whole barrel.\n\nTwo hundred litres of water weigh as much as a piano. It now sits on a level slab, high enough for a can to fit beneath, and the ground around it is dry.','','public','2026-08-25 08:07:24.879000',NULL,0,1,3),
(17,'Saving seed from beans','saving-seed-from-beans','French beans mostly pollinate themselves, so what you save is what you grew. Tie a ribbon on your two best plants in July and forbid anyone to pick from them.\n\nWait until the pods rattle, then dry the beans indoors for another fortnight. Write the name and the year on the envelope at once. You think you will remember, and you will not.','','public','2026-09-07 08:07:24.887000',NULL,0,3,4),
(18,'Green tomatoes & what to do with them','green-tomatoes-what-to-do-with-them','Any tomato that has begun to turn pale will ripen indoors in a drawer, sooner if an apple keeps it company. The hard dark ones never will, and they are the ones for chutney.\n\nCook them down with onion, apple, brown sugar and vinegar until a spoon leaves a track across the pan. It tastes harsh in the first week and wonderful in the eighth.','','public','2026-09-20 08:07:24.899000',NULL,0,2,2),
(19,'Leaf mould is patience in a bag','leaf-mould-is-patience-in-a-bag','Leaves rot by the slow work of fungi, and they sulk in an ordinary compost heap. Give them a place of their own: a ring of wire netting, or sacks with holes in.\n\nWet them well and walk away. After one year you have a mulch. After two you have something dark and sweet that seedlings prefer to anything sold in a shop.','','public','2026-10-03 08:07:24.910000',NULL,0,3,4),
(20,'A cold frame from one old window','a-cold-frame-from-one-old-window','Find the window first and build the box to fit it. Mine came out of a skip, with permission, and the sides are scaffold boards cut so that the back stands higher than the front.\n\nFace it south and hinge it well, because the wind will try the lid every night. Far more seedlings cook than freeze, so cut a notched stick to hold it open on bright days.','','public','2026-10-16 08:07:24.918000',NULL,0,1,3),
(21,'Soup from the bottom of the basket','soup-from-the-bottom-of-the-basket','Every week ends with one bendy carrot, half a leek and something that may have been a turnip. Cut them small and cook them in butter with the lid on for much longer than seems necessary.\n\nAdd water, a handful of barley and a cheese rind. The rind is the whole secret. Finish with a teaspoon of vinegar, which wakes everything up, and do not tell anyone what went in.','','public','2026-10-29 08:07:24.923000',NULL,0,2,2),
(22,'Garlic goes in when the clocks go back','garlic-goes-in-when-the-clocks-go-back','Garlic needs a spell of real cold before it will split into cloves, so it is one of the few things that rewards planting as the year closes.\n\nBreak the bulbs on the day, keep the fattest cloves for the ground and take the rest to the kitchen. Set them a finger deep and a hand apart, point upwards, and lay twigs over the row until the blackbirds lose interest.','','public','2026-11-11 08:07:24.929000',NULL,0,3,4),
(23,'Sharpening a hoe in ten minutes','sharpening-a-hoe-in-ten-minutes','A blunt hoe moves weeds from one place to another. A sharp one slides just under the surface and cuts them off, and you can do a whole bed without bending.\n\nClamp the head, find the bevel the maker left and follow it with a flat file, pushing away from you. Stop when you can feel a burr along the back. Wipe the blade with oil and try not to test it on your thumb.','','public','2026-11-24 08:07:24.942000',NULL,0,1,3),
(24,'A loaf for people who forget about it','a-loaf-for-people-who-forget-about-it','Stir 500 g of flour, 375 g of water, 10 g of salt and a pinch of dried yeast until no dry patches remain. Cover the bowl and go to bed. Time does the kneading.\n\nIn the morning, fold the dough over itself a few times, let it rest for an hour and bake it in a hot lidded pot: thirty minutes covered, fifteen bare. If you forget it until lunch, it only tastes better.','','public','2026-12-07 08:07:24.953000',NULL,0,2,2),
(25,'What the plot does while nobody is looking','what-the-plot-does-while-nobody-is-looking','I went up to the plot with no tools and no plan, which is the only way to see it properly. Under the cardboard the worms have already pulled down half of the autumn\'s leaves, and the garlic has put up a row of green pencil points.\n\nIt is humbling how much of the work goes on without me. My job until March is to keep off the beds, mend the gate and resist ordering more seed than there is ground for.','','public','2026-12-20 08:07:24.961000',NULL,0,3,1),
(26,'Kept private','kept-private','Still here.','covers/d7c58856-45b3-48ec-b07f-38f8dabc8e97.png','private','2026-12-20 08:07:25.425000',NULL,0,4,4);
/*!40000 ALTER TABLE `blog_post` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_post_tags`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_post_tags` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `post_id` bigint(20) NOT NULL,
  `tag_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `blog_post_tags_post_id_tag_id_4925ec37_uniq` (`post_id`,`tag_id`),
  KEY `blog_post_tags_post_id_a1c71c8a` (`post_id`),
  KEY `blog_post_tags_tag_id_0875c551` (`tag_id`),
  CONSTRAINT `blog_post_tags_post_id_a1c71c8a_fk` FOREIGN KEY (`post_id`) REFERENCES `blog_post` (`id`),
  CONSTRAINT `blog_post_tags_tag_id_0875c551_fk` FOREIGN KEY (`tag_id`) REFERENCES `blog_tag` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=57 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_post_tags` DISABLE KEYS */;
INSERT INTO `blog_post_tags` VALUES
(1,1,1),
(2,1,2),
(3,2,3),
(4,2,4),
(5,3,5),
(6,3,6),
(9,4,1),
(8,4,2),
(7,4,5),
(10,5,7),
(11,5,8),
(12,6,2),
(13,6,9),
(14,7,10),
(15,7,11),
(17,8,8),
(16,8,12),
(20,9,11),
(18,9,12),
(19,9,13),
(21,10,14),
(22,10,15),
(23,11,2),
(24,11,16),
(25,12,6),
(28,13,1),
(26,13,13),
(27,13,15),
(29,14,15),
(30,14,17),
(31,15,12),
(32,15,15),
(34,16,11),
(33,16,13),
(37,17,1),
(35,17,5),
(36,17,10),
(39,18,9),
(38,18,14),
(40,18,18),
(42,19,7),
(43,19,8),
(41,19,18),
(45,20,4),
(44,20,11),
(46,21,4),
(47,21,17),
(49,22,3),
(48,22,18),
(51,23,1),
(50,23,6),
(53,24,1),
(52,24,16),
(54,25,4),
(55,25,7),
(56,26,3);
/*!40000 ALTER TABLE `blog_post_tags` ENABLE KEYS */;
DROP TABLE IF EXISTS `blog_tag`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `blog_tag` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `name` varchar(100) NOT NULL,
  `slug` varchar(100) NOT NULL,
  `author_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `blog_tag_name_c5718cc8_key` (`name`),
  UNIQUE KEY `blog_tag_slug_01068d0e_key` (`slug`),
  KEY `blog_tag_author_id_fcdfb332` (`author_id`),
  CONSTRAINT `blog_tag_author_id_fcdfb332_fk` FOREIGN KEY (`author_id`) REFERENCES `blog_author` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=20 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `blog_tag` DISABLE KEYS */;
INSERT INTO `blog_tag` VALUES
(1,'beginners','beginners',1),
(2,'spring','spring',1),
(3,'alliums','alliums',2),
(4,'winter','winter',2),
(5,'seeds','seeds',1),
(6,'tools','tools',1),
(7,'soil','soil',3),
(8,'compost','compost',3),
(9,'preserving','preserving',2),
(10,'beans','beans',1),
(11,'building','building',1),
(12,'wildlife','wildlife',2),
(13,'water','water',1),
(14,'tomatoes','tomatoes',3),
(15,'summer','summer',3),
(16,'bread','bread',2),
(17,'leftovers','leftovers',2),
(18,'autumn','autumn',2),
(19,'kept','kept',1);
/*!40000 ALTER TABLE `blog_tag` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_admin_log`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_admin_log` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `action_time` datetime(6) NOT NULL,
  `user_id` int(11) NOT NULL,
  `content_type_id` int(11) DEFAULT NULL,
  `object_id` longtext DEFAULT NULL,
  `object_repr` varchar(200) NOT NULL,
  `action_flag` smallint(5) unsigned NOT NULL,
  `change_message` longtext NOT NULL,
  PRIMARY KEY (`id`),
  KEY `django_admin_log_user_id_c564eba6` (`user_id`),
  KEY `django_admin_log_content_type_id_c4bce8eb` (`content_type_id`),
  CONSTRAINT `django_admin_log_content_type_id_c4bce8eb_fk` FOREIGN KEY (`content_type_id`) REFERENCES `django_content_type` (`id`),
  CONSTRAINT `django_admin_log_user_id_c564eba6_fk` FOREIGN KEY (`user_id`) REFERENCES `auth_user` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_admin_log` DISABLE KEYS */;
INSERT INTO `django_admin_log` VALUES
(1,'2026-12-20 08:07:25.460000',1,5,'19','kept',1,'[{\"added\":{}}]');
/*!40000 ALTER TABLE `django_admin_log` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_content_type`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_content_type` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `app_label` varchar(100) NOT NULL,
  `model` varchar(100) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `django_content_type_app_label_model_76bd3d3b_uniq` (`app_label`,`model`)
) ENGINE=InnoDB AUTO_INCREMENT=16 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_content_type` DISABLE KEYS */;
INSERT INTO `django_content_type` VALUES
(14,'admin','logentry'),
(8,'auth','group'),
(10,'auth','loginthrottle'),
(7,'auth','permission'),
(9,'auth','user'),
(1,'blog','author'),
(2,'blog','category'),
(3,'blog','link'),
(4,'blog','post'),
(5,'blog','tag'),
(6,'contenttypes','contenttype'),
(13,'flatpages','flatpage'),
(11,'sessions','session'),
(12,'sites','site'),
(15,'specimens','specimen');
/*!40000 ALTER TABLE `django_content_type` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_flatpage`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_flatpage` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `url` varchar(100) NOT NULL,
  `title` varchar(200) NOT NULL,
  `content` longtext NOT NULL,
  `enable_comments` tinyint(1) NOT NULL,
  `template_name` varchar(70) NOT NULL,
  `registration_required` tinyint(1) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `django_flatpage_url_41612362` (`url`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_flatpage` DISABLE KEYS */;
INSERT INTO `django_flatpage` VALUES
(1,'/about/','About Plot 14','<p>Plot 14 is a strip of heavy clay between the railway and the water tank. Three of us share it, and we write\ndown what worked so that we need not find it out twice.</p>\n<p>The plot and its gardeners are made up. The site is real: it is the sample blog of Quintette, and this page is a flat\npage, which staff can edit in the admin.</p>',0,'',0),
(2,'/eula/','Terms of use','<p>What you write stays yours, and you can change or delete it whenever you like. Post only words and pictures\nthat you have the right to share.</p>\n<p>We use your email address to activate your account and to reset its password.</p>\n<p>These are sample terms. Replace them before you open the site to others.</p>',0,'',0);
/*!40000 ALTER TABLE `django_flatpage` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_flatpage_sites`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_flatpage_sites` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `flatpage_id` int(11) NOT NULL,
  `site_id` int(11) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `django_flatpage_sites_flatpage_id_site_id_0d29d9d1_uniq` (`flatpage_id`,`site_id`),
  KEY `django_flatpage_sites_flatpage_id_078bbc8b` (`flatpage_id`),
  KEY `django_flatpage_sites_site_id_bfd8ea84` (`site_id`),
  CONSTRAINT `django_flatpage_sites_flatpage_id_078bbc8b_fk` FOREIGN KEY (`flatpage_id`) REFERENCES `django_flatpage` (`id`),
  CONSTRAINT `django_flatpage_sites_site_id_bfd8ea84_fk` FOREIGN KEY (`site_id`) REFERENCES `django_site` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_flatpage_sites` DISABLE KEYS */;
INSERT INTO `django_flatpage_sites` VALUES
(1,1,1),
(2,2,1);
/*!40000 ALTER TABLE `django_flatpage_sites` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_session`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_session` (
  `session_key` varchar(40) NOT NULL,
  `session_data` longtext NOT NULL,
  `expire_date` datetime(6) NOT NULL,
  PRIMARY KEY (`session_key`),
  KEY `django_session_expire_date_a5c62663` (`expire_date`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_session` DISABLE KEYS */;
INSERT INTO `django_session` VALUES
('4517de951f9e273d583e65efc2da6a9e69a39310','.eJxVjMsKwjAQAP8lZwmJu82iR-9-Q9lHaquSQNOeiv8uhR70OjPM5npel7FfW577ydzVRXf6ZcL6ymUX9uTyqF5rWeZJ_J74wzZ_r5bft6P9G4zcxn3bURISSMMZVC0hG3IwCkyk-aKWwFABQWSATjLGkLBDjAEGlEju8wXrXze6:1xfBwz:j3JGrUw0iVBIKwcw-i7WSlie5OTMUuywLZ4GHcHcnKM','2126-01-01 00:00:00.000000');
/*!40000 ALTER TABLE `django_session` ENABLE KEYS */;
DROP TABLE IF EXISTS `django_site`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `django_site` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `domain` varchar(100) NOT NULL,
  `name` varchar(50) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `django_site_domain_a2e37b91_key` (`domain`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `django_site` DISABLE KEYS */;
INSERT INTO `django_site` VALUES
(1,'example.com','example.com');
/*!40000 ALTER TABLE `django_site` ENABLE KEYS */;
DROP TABLE IF EXISTS `quintette_login_throttle`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `quintette_login_throttle` (
  `digest` varchar(64) NOT NULL,
  `attempts` int(11) NOT NULL,
  `expires` datetime(6) NOT NULL,
  PRIMARY KEY (`digest`),
  KEY `quintette_login_throttle_expires_afb3fae7` (`expires`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `quintette_login_throttle` DISABLE KEYS */;
INSERT INTO `quintette_login_throttle` VALUES
('1fbdfecb55a492c02fab3a254f00d558c4d8090b65cc22af1815cb98e1d5c98c',0,'2026-12-20 08:22:25.005000'),
('2b40bce8812860a4c96aa177d5a74e4f2fcb68f35d940f92bd11a1867c6b217d',0,'2026-12-20 08:22:24.997000'),
('706654f836a58cb6af1de24de2c670ff5ce5bf40ab08ea8045d7b01ba234d5cf',0,'2026-12-20 08:22:25.007000');
/*!40000 ALTER TABLE `quintette_login_throttle` ENABLE KEYS */;
DROP TABLE IF EXISTS `quintette_migrations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `quintette_migrations` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `app` varchar(255) NOT NULL,
  `name` varchar(255) NOT NULL,
  `applied_at` datetime(6) NOT NULL,
  `progress` longtext DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `quintette_migrations_app_name_65d1b033_uniq` (`app`,`name`)
) ENGINE=InnoDB AUTO_INCREMENT=10 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `quintette_migrations` DISABLE KEYS */;
INSERT INTO `quintette_migrations` VALUES
(1,'contenttypes','0001_initial','2026-12-20 08:07:23.924000',NULL),
(2,'auth','0001_initial','2026-12-20 08:07:24.054000',NULL),
(3,'blog','0001_initial','2026-12-20 08:07:24.270000',NULL),
(4,'auth','0002_login_throttle','2026-12-20 08:07:24.286000',NULL),
(5,'sessions','0001_initial','2026-12-20 08:07:24.312000',NULL),
(6,'sites','0001_initial','2026-12-20 08:07:24.328000',NULL),
(7,'flatpages','0001_initial','2026-12-20 08:07:24.356000',NULL),
(8,'admin','0001_initial','2026-12-20 08:07:24.379000',NULL),
(9,'specimens','0001_initial','2026-12-20 08:07:24.393000',NULL);
/*!40000 ALTER TABLE `quintette_migrations` ENABLE KEYS */;
DROP TABLE IF EXISTS `specimens_specimen`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `specimens_specimen` (
  `id` char(32) NOT NULL,
  `label` varchar(20) NOT NULL,
  `big` bigint(20) NOT NULL,
  `ratio` double NOT NULL,
  `amount` decimal(12,4) NOT NULL,
  `flag` tinyint(1) DEFAULT NULL,
  `day` date NOT NULL,
  `time` time(6) NOT NULL,
  `moment` datetime(6) NOT NULL,
  `span` bigint(20) NOT NULL,
  `bytes` longblob NOT NULL,
  `data` longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL CHECK (json_valid(`data`)),
  `address` char(39) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `specimen_one_a_day` (`label`,`day`),
  KEY `specimens_specimen_moment_472f5570_idx` (`moment` DESC),
  CONSTRAINT `specimen_ratio_positive` CHECK (`ratio` > 0)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

/*!40000 ALTER TABLE `specimens_specimen` DISABLE KEYS */;
INSERT INTO `specimens_specimen` VALUES
('0b9f3c1e52a44c7d9e0a6d1f2b3c4d5e','Zoë 🌱',9007199254740993,0.1,1234.5000,0,'2026-02-28','23:59:58.250000','2026-03-29 01:30:00.123000',183600000000,0x00FF27,'{\"list\": [1, null, \"\\u00e9\"]}','2001:db8::1');
/*!40000 ALTER TABLE `specimens_specimen` ENABLE KEYS */;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

